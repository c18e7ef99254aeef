package hw_test

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// What needs a UART is tested in test/serial.

var _ io.ReadWriteCloser = (*hw.Port)(nil)

func openPty(t *testing.T) (*hw.Port, *rig.Terminal) {
	term := rig.NewTerminal(t)
	port, err := hw.Open(term.Slave.Name())
	rig.Check(t, err)
	t.Cleanup(func() { _ = port.Close() })
	rig.Check(t, port.Configure(hw.Mode{Baud: 250000}))
	return port, term
}

func TestAllBytesPass(t *testing.T) {
	port, term := openPty(t)
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	_, err := port.Write(all)
	rig.Check(t, errors.Join(err, port.Drain(t.Context())))
	term.Shows(string(all))
	term.Type(string(all))
	got := make([]byte, 256)
	_, err = io.ReadFull(port, got)
	if string(got) != string(all) {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestDeadlines(t *testing.T) {
	port, term := openPty(t)
	for _, least := range []uint8{1, 0} {
		term.Change(func(s *termios.Settings) { s.Min = least })
		rig.Check(t, port.SetReadDeadline(time.Now().Add(10*time.Millisecond)))
		if _, err := port.Read(make([]byte, 1)); !errors.Is(err, os.ErrDeadlineExceeded) || !os.IsTimeout(err) {
			t.Errorf("read with MIN %d: %v", least, err)
		}
	}
	rig.Check(t, port.SetDeadline(time.Now().Add(10*time.Millisecond)))
	if _, err := port.Write(make([]byte, 1<<20)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("write:", err)
	}
}

func TestWhatEndsAWait(t *testing.T) {
	for want, end := range map[error]func(*hw.Port, *rig.Terminal) error{
		os.ErrClosed: func(port *hw.Port, _ *rig.Terminal) error { return port.Close() },
		hw.ErrHangup: func(_ *hw.Port, term *rig.Terminal) error { return term.Master.Close() },
	} {
		port, term := openPty(t)
		results := make(chan error)
		go func() { _, err := port.Read(make([]byte, 1)); results <- err }()
		go func() { _, err := port.Write(make([]byte, 1<<24)); results <- err }()
		term.Next(1)
		rig.Check(t, end(port, term))
		_, later := port.InputQueued()
		for _, err := range []error{<-results, <-results, later} {
			if !errors.Is(err, want) || !strings.Contains(err.Error(), port.Name()) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
	}
}

func TestATypedEndOfFile(t *testing.T) {
	port, term := openPty(t)
	term.Change(func(s *termios.Settings) { s.Flags |= termios.ICANON })
	term.Type("a\n\x04")
	if got, err := io.ReadAll(port); string(got) != "a\n" || err != nil {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestWhatAPtyCannotDo(t *testing.T) {
	port, _ := openPty(t)
	_, lines := port.Lines()
	_, counters := port.Counters()
	_, scancodes := port.Scancodes()
	for i, err := range []error{
		lines, counters, scancodes, port.Raise(hw.DTR), port.WaitCarrier(context.Background()), port.SetBreak(true),
		port.SendBreak(context.Background(), time.Hour), port.SetRS485(hw.RS485{Enabled: true}), port.SetDiscipline(99),
		port.Configure(hw.Mode{DataBits: 7, Parity: hw.EvenParity}),
	} {
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), port.Name()) {
			t.Errorf("call %d: %v", i, err)
		}
	}
	if _, err := hw.Open(os.DevNull); err == nil {
		t.Error("opened", os.DevNull)
	}
}

func TestQueues(t *testing.T) {
	port, term := openPty(t)
	term.Type("abc")
	rig.Until(t, "the input is queued", func() bool { n, _ := port.InputQueued(); return n == 3 })
	rig.Check(t, errors.Join(port.Flush(hw.Input), port.StopOutput(), port.SetWriteDeadline(time.Now().Add(10*time.Millisecond))))
	if n, err := port.InputQueued(); n != 0 || err != nil {
		t.Error(n, err)
	}
	if n, _ := port.Write([]byte("held")); n != 0 {
		t.Error("wrote while stopped")
	}
	rig.Check(t, errors.Join(port.StartOutput(), port.SetWriteDeadline(time.Time{})))
	_, err := port.Write([]byte("free"))
	rig.Check(t, err)
	term.Shows("free")
}

func TestLock(t *testing.T) {
	first, _ := openPty(t)
	second, err := hw.Open(first.Name())
	rig.Check(t, errors.Join(err, first.Lock()))
	refused := errors.Is(second.Lock(), hw.ErrLocked)
	rig.Check(t, second.Unlock())
	if exclusive, _ := second.Exclusive(); !exclusive || !refused {
		t.Error("the lock does not hold")
	}
	rig.Check(t, errors.Join(first.Unlock(), first.SetExclusive(true)))
	if err := second.Lock(); !errors.Is(err, hw.ErrLocked) {
		t.Errorf("locking an exclusive port: %v", err)
	}
	rig.Check(t, errors.Join(first.Lock(), first.Close(), second.Lock(), second.Close()))
}

func TestEveryCallTellsHangUpAndClose(t *testing.T) {
	port, term := openPty(t)
	rig.Check(t, term.Master.Close())
	if err := port.Configure(hw.Mode{}); !errors.Is(err, hw.ErrHangup) {
		t.Error(err)
	}
	rig.Check(t, port.Close())
	_, getErr := termios.Get(port)
	for _, err := range []error{getErr, port.Configure(hw.Mode{}), port.SetDeadline(time.Now()), port.Lock()} {
		if !errors.Is(err, os.ErrClosed) || !strings.Contains(err.Error(), port.Name()) {
			t.Error(err)
		}
	}
}
