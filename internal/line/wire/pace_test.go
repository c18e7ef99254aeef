//go:build linux

package wire

import (
	"math"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func newLine(t *testing.T, paced bool, s termios.Settings) (*Line, *rig.Clock) {
	clock := new(rig.Clock)
	line := New(Options{Paced: paced, Now: clock.Now})
	_, err := line.Set(s)
	rig.Check(t, err)
	return line, clock
}

func allowance(line *Line, written bool) int {
	line.Advance(written)
	return line.Allowance()
}

func TestAPacedLineKeepsItsRateWhenWokenLate(t *testing.T) {
	for want, s := range map[int]termios.Settings{
		300:    {OutputSpeed: 300, DataBits: 8},
		100:    {OutputSpeed: 110, DataBits: 7, Flags: termios.PARENB | termios.CSTOPB},
		115200: {OutputSpeed: 115200, DataBits: 8},
	} {
		line, clock := newLine(t, true, s)
		sent := 0
		for range 200 { // ten seconds
			n := allowance(line, true)
			line.Sent(n, 0, true)
			sent += n
			clock.Advance(50 * time.Millisecond)
		}
		if sent < want*99/100 || sent > want {
			t.Errorf("%d bytes left at %d baud, want %d", sent, s.OutputSpeed, want)
		}
	}
}

func TestAPauseBeginsWhenTheBytesBeforeItHaveLeft(t *testing.T) {
	line, clock := newLine(t, false, termios.Settings{OutputSpeed: 9600, DataBits: 8})
	line.Sent(1, time.Second, true)
	clock.Advance(time.Hour)
	if allowance(line, false) != 0 || allowance(line, true) != 0 || line.Idle() {
		t.Fatal("the pause is over before it has begun")
	}
	if wake := line.pacer.wake().Sub(clock.Now()); wake != time.Second {
		t.Errorf("it asks to be woken after %v", wake)
	}
	clock.Advance(time.Second)
	if allowance(line, true) != math.MaxInt || !line.Idle() {
		t.Error("the pause goes on")
	}
}

func TestABreakHoldsAPacedLine(t *testing.T) {
	line, clock := newLine(t, true, termios.Settings{OutputSpeed: 9600, DataBits: 8})
	rig.Check(t, line.PulseBreak(time.Second))
	clock.Advance(time.Second - 1)
	during := allowance(line, true)
	clock.Advance(1)
	if after := allowance(line, true); during != 0 || after != 1 {
		t.Errorf("%d bytes may leave during it, and %d after", during, after)
	}
}

func TestPacedInputKeepsItsRate(t *testing.T) {
	clock := new(rig.Clock)
	line := New(Options{PacedInput: true, Now: clock.Now})
	_, err := line.Set(termios.Settings{InputSpeed: 1200, OutputSpeed: 75, DataBits: 8})
	rig.Check(t, err)
	for range 1001 { // ten seconds
		line.Received(len(line.Receive(make([]byte, 100)).Data), true)
		clock.Advance(10 * time.Millisecond)
	}
	if line.Totals.Received != 1200 {
		t.Errorf("%d bytes arrived", line.Totals.Received)
	}
}
