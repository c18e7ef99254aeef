//go:build linux

package cable

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// settingsOf reads a mode such as "9600 7E1".
func settingsOf(t *testing.T, mode string) (s termios.Settings) {
	var parity rune
	var stopBits int
	_, err := fmt.Sscanf(mode, "%d %1d%c%d", &s.OutputSpeed, &s.DataBits, &parity, &stopBits)
	rig.Check(t, err)
	s.Flags.Set(termios.PARENB, parity != 'N')
	s.Flags.Set(termios.PARODD, parity == 'O' || parity == 'M')
	s.Flags.Set(termios.CMSPAR, parity == 'M' || parity == 'S')
	s.Flags.Set(termios.CSTOPB, stopBits == 2)
	return s
}

func newUART(paced bool) *uart.UART {
	return uart.New(uart.Options{Paced: paced, Tap: func(uart.Event) {}})
}

func connect(t *testing.T, sender, receiver string) (a, b *uart.UART) {
	a, b = newUART(true), newUART(true)
	NullModem(a, b)
	_, _ = a.Set(settingsOf(t, sender))
	_, _ = b.Set(settingsOf(t, receiver))
	return a, b
}

// received shows a damaged character after "!", and a BREAK as "<break>".
func received(p *uart.UART) string {
	var text strings.Builder
	for inbox := p.Inbox(); len(inbox.Pending()) > 0; {
		a := p.Next(inbox.Pending())
		switch a.Kind {
		case wire.Break:
			text.WriteString("<break>")
		case wire.Damaged:
			text.WriteString("!" + string(a.Data))
		default:
			text.Write(a.Data)
		}
		inbox.Take(len(a.Data))
	}
	return text.String()
}

// Each result has been worked out from a drawing of the wire.
func TestEndsThatDisagree(t *testing.T) {
	for _, c := range []struct {
		sender, receiver, sent, want string
		parity, framing              uint32
	}{
		{"9600 8N2", "9600 8N1", "ab", "ab", 0, 0},
		{"9600 8N1", "9600 8N2", "ab", "ab", 0, 0},
		{"9600 8N1", "9800 8N1", "ab\x00\xff", "ab\x00\xff", 0, 0},
		{"9600 5N1", "9600 5N1", "\xff", "\x1f", 0, 0},
		{"9600 7E1", "9600 8N1", "ac", "\xe1c", 0, 0},
		{"9600 8N1", "9600 7E1", "ac", "!ac", 1, 0},
		{"9600 8E1", "9600 8O1", "ac", "!a!c", 2, 0},
		{"9600 8M1", "9600 8S1", "a", "!a", 1, 0},
		{"9600 8E1", "9600 8N1", "ac", "a!c", 0, 1},
		{"9600 8N1", "9600 7N1", "a\xe1", "!aa", 0, 1},
		{"9600 8N1", "19200 8N1", "\xff", "\xfe", 0, 0},
		{"9600 8N1", "19200 8N1", "\r", "\xe6\x80", 0, 0},
		{"28800 8N1", "9600 8N1", "\x00", "\xfc", 0, 0},
		{"115200 8N1", "9600 8N1", "\xff", "", 0, 0},
		{"300 8N1", "9600 8N1", "\x00", "<break>", 0, 0},
	} {
		a, b := connect(t, c.sender, c.receiver)
		a.Send([]byte(c.sent), false)
		counters, _ := b.Counters()
		if got := received(b); got != c.want || counters.Parity != c.parity || counters.Framing != c.framing {
			t.Errorf("%q from %s to %s: %q, %+v", c.sent, c.sender, c.receiver, got, counters)
		}
	}
}

func TestTheResultDoesNotDependOnHowBytesAreGrouped(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	mode := func() string {
		return fmt.Sprintf("%d %d%c%d", 300<<random.IntN(4), 5+random.IntN(4), "NEOMS"[random.IntN(5)], 1+random.IntN(2))
	}
	for range 500 {
		sender, receiver, data := mode(), mode(), make([]byte, 50)
		for i := range data {
			data[i] = byte(random.Uint32())
		}
		a, whole := connect(t, sender, receiver)
		a.Send(data, false)
		a, parts := connect(t, sender, receiver)
		cut := random.IntN(len(data))
		a.Send(data[:cut], true)
		a.Send(data[cut:], true)
		a.Send(nil, false)
		if got, want := received(parts), received(whole); got != want {
			t.Fatalf("from %s to %s: %q, and in one piece %q", sender, receiver, got, want)
		}
	}
}

func TestAReceiverThatIsBehind(t *testing.T) {
	a, b := connect(t, "9600 8N1", "9600 8N1")
	a.Send(make([]byte, 1<<20), false)
	if counters, _ := b.Counters(); len(received(b)) != 640<<10 || counters.BufferOverrun != 384<<10 {
		t.Errorf("%+v", counters)
	}
	loop := newUART(false)
	rig.Check(t, Loopback(loop, ""))
	_, _ = loop.Set(settingsOf(t, "9600 8N1"))
	loop.Send(make([]byte, loop.Room()), false)
	if loop.Room() != 0 {
		t.Error("an unpaced sender does not wait")
	}
}
