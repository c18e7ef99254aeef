//go:build linux

package nullmodem_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

const sensed = hw.CTS | hw.DSR | hw.DCD

func startingSettings(t *testing.T) {
	want := ldisc.Linux.Defaults()
	want.Flags |= termios.HUPCL | termios.CLOCAL
	want.InputSpeed, want.OutputSpeed = 9600, 9600
	if differences := termios.Diff(want, settingsOf(t, far)); len(differences) > 0 {
		t.Error(differences)
	}
}

func keptSettings(t *testing.T) {
	port := openAsItIs(t, near)
	rig.Check(t, port.Configure(hw.Mode{Baud: 14400, DataBits: 7, Parity: hw.MarkParity, StopBits: 2, XONXOFF: true}))
	want, err := termios.Get(port)
	rig.Check(t, errors.Join(err, port.Close()))
	if got := settingsOf(t, near); got != want || got.OutputSpeed != 14400 || got.DataBits != 7 {
		t.Errorf("%+v", got)
	}
}

func openAndClose(t *testing.T) {
	b := open(t, far, hw.Mode{})
	awaitLines(t, b, hw.AllLines, hw.DTR|hw.RTS)
	first := openAsItIs(t, near)
	awaitLines(t, b, sensed, sensed)
	rig.Check(t, first.Lower(hw.RTS))
	awaitLines(t, b, sensed, hw.DSR|hw.DCD)
	second := openAsItIs(t, near) // which raises them again
	awaitLines(t, b, sensed, sensed)
	rig.Check(t, first.Close())
	if lines, err := b.WaitLines(briefly(t), sensed, sensed); err == nil {
		t.Error("after a close that was not the last:", lines)
	}
	rig.Check(t, second.Close())
	awaitLines(t, b, sensed, 0)

	third := openAsItIs(t, near)
	change(t, third, func(s *termios.Settings) { s.Flags &^= termios.HUPCL })
	awaitLines(t, b, sensed, sensed)
	rig.Check(t, third.Close())
	if lines, err := b.WaitLines(briefly(t), sensed, sensed); err == nil {
		t.Error("without HUPCL:", lines)
	}
}

func quickOpens(t *testing.T) {
	b := open(t, far, hw.Mode{})
	rig.Check(t, open(t, near, hw.Mode{}).Close())
	var held []*os.File
	for i := range 300 {
		f, err := os.OpenFile(near, os.O_RDWR|syscall.O_NOCTTY, 0)
		rig.Check(t, err)
		held = append(held, f)
		if i == 0 {
			writes(t, b, "unread")
		}
	}
	for _, f := range held[1:] {
		rig.Check(t, f.Close())
	}
	a := openAsItIs(t, near)
	reads(t, a, "unread")
	rig.Check(t, errors.Join(a.Close(), held[0].Close()))
	awaitLines(t, b, sensed, 0)
}

func closeDrains(t *testing.T) {
	b, text := open(t, far, hw.Mode{}), strings.Repeat("0123456789", 300)
	for range 3 {
		a := open(t, near, hw.Mode{})
		rig.Check(t, a.Flush(hw.Output)) // which must not reach what the last opener wrote
		writes(t, a, text)
		rig.Check(t, a.Close())
	}
	reads(t, b, text+text+text)
	awaitLines(t, b, sensed, 0)
}

// What is sent to a closed port cannot be tested here, since the guest's cable keeps it.
func closeDiscards(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	writes(t, a, "unread")
	awaitInput(t, b, 6)
	rig.Check(t, b.Close())
	b = open(t, far, hw.Mode{})
	writes(t, a, "new")
	reads(t, b, "new")
}

func quickReopening(t *testing.T) {
	rig.Check(t, errors.Join(open(t, near, hw.Mode{}).Close(), open(t, far, hw.Mode{}).Close()))
	for range 50 {
		a, err := os.OpenFile(near, os.O_RDWR|syscall.O_NOCTTY, 0)
		rig.Check(t, err)
		b, err := os.OpenFile(far, os.O_RDWR|syscall.O_NOCTTY, 0)
		rig.Check(t, errors.Join(err, b.SetReadDeadline(time.Now().Add(rig.Patience))))
		_, err = a.WriteString("hello")
		rig.Check(t, err)
		_, err = io.ReadFull(b, make([]byte, 5))
		rig.Check(t, errors.Join(err, a.Close(), b.Close()))
	}
}

func exclusiveMode(t *testing.T) {
	b, a := open(t, far, hw.Mode{}), open(t, near, hw.Mode{})
	rig.Check(t, a.SetExclusive(true))
	if os.Geteuid() != 0 {
		if _, err := hw.Open(near); !errors.Is(err, syscall.EBUSY) {
			t.Error("a second open:", err)
		}
	}
	awaitLines(t, b, sensed, sensed)
	rig.Check(t, a.Close())
	awaitLines(t, b, sensed, 0)
	if exclusive, err := openAsItIs(t, near).Exclusive(); exclusive || err != nil {
		t.Error(exclusive, err)
	}
}

func carrierLoss(t *testing.T) {
	b := open(t, far, hw.Mode{})
	for range 3 {
		rig.Check(t, b.Raise(hw.DTR))
		a := open(t, near, hw.Mode{NeedCarrier: true})
		rig.Check(t, a.WaitCarrier(t.Context()))
		writes(t, b, "hello")
		reads(t, a, "hello")
		awaitLines(t, b, sensed, sensed)
		rig.Check(t, b.Lower(hw.DTR))
		_, readErr := a.Read(make([]byte, 1))
		_, linesErr := a.Lines()
		_, writeErr := a.Write([]byte("x"))
		if !errors.Is(readErr, hw.ErrHangup) || !errors.Is(writeErr, hw.ErrHangup) || !errors.Is(linesErr, hw.ErrHangup) {
			t.Fatal(readErr, writeErr, linesErr)
		}
		awaitLines(t, b, sensed, 0)
		if s := settingsOf(t, near); s.OutputSpeed != 115200 || s.Flags.Has(termios.CLOCAL) {
			t.Errorf("afterwards the settings are %+v", s)
		}
	}
	rig.Check(t, b.Raise(hw.DTR))
	a := open(t, near, hw.Mode{})
	rig.Check(t, errors.Join(a.WaitCarrier(t.Context()), b.Lower(hw.DTR)))
	awaitLines(t, a, hw.DCD, 0)
	writes(t, b, "CLOCAL")
	reads(t, a, "CLOCAL")
}

func hangUpSignal(t *testing.T) {
	b, a := open(t, far, hw.Mode{}), open(t, near, hw.Mode{NeedCarrier: true})
	rig.Check(t, a.WaitCarrier(t.Context()))
	// The leader of a session takes control of the first terminal that it opens.
	session := rig.Start(t, exec.Command("sh", "-c", `exec <>"$0" >&0; printf ready; exec sleep 600`, near))
	reads(t, b, "ready")
	rig.Check(t, b.Close())
	if status := session.Wait(); status != -int(syscall.SIGHUP) {
		t.Errorf("status %d", status)
	}
}

func speed0(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	awaitLines(t, b, sensed, sensed)
	change(t, a, func(s *termios.Settings) { s.InputSpeed, s.OutputSpeed = 0, 0 })
	awaitLines(t, b, sensed, 0)
	change(t, a, func(s *termios.Settings) { s.InputSpeed, s.OutputSpeed = 115200, 115200 })
	awaitLines(t, b, sensed, sensed)
}
