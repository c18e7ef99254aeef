//go:build linux

package nullmodem_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func modemLines(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	rig.Check(t, b.SetLines(hw.RTS))
	awaitLines(t, a, hw.AllLines, hw.DTR|hw.RTS|hw.CTS)
	if err := a.WaitCarrier(briefly(t)); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatal(err)
	}
	result := make(chan error)
	go func() { result <- a.WaitCarrier(t.Context()) }()
	rig.Check(t, errors.Join(b.Raise(hw.DTR), <-result, b.Lower(hw.RTS)))
	if lines, err := a.WaitLines(t.Context(), hw.CTS, hw.CTS); lines != hw.DTR|hw.RTS|hw.DSR|hw.DCD {
		t.Error(lines, err)
	}
	go func() { _, err := a.WaitLines(t.Context(), hw.CTS, 0); result <- err }()
	<-briefly(t).Done()
	rig.Check(t, a.Close())
	if !errors.Is(<-result, os.ErrClosed) {
		t.Error("Close did not end the wait")
	}
	awaitLines(t, b, hw.DCD, 0) // nothing keeps the device open
}

func drainUnderFlowControl(t *testing.T) {
	a, b := open(t, near, hw.Mode{RTSCTS: true}), open(t, far, hw.Mode{})
	rig.Check(t, b.Lower(hw.RTS))
	awaitLines(t, a, hw.CTS, 0)
	fmt.Fprint(a, "held")
	err := a.Drain(briefly(t))
	if n, _ := a.OutputQueued(); n != 4 || !errors.Is(err, context.DeadlineExceeded) {
		t.Fatal(n, err)
	}
	rig.Check(t, a.Flush(hw.Output))
	fmt.Fprint(a, "sent")
	rig.Check(t, errors.Join(b.Raise(hw.RTS), a.Drain(t.Context())))
	reads(t, b, "sent")
}

func countedLines(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	awaitLines(t, a, sensed, sensed)
	woken := make(chan error)
	go func() {
		woken <- sysfd.Do(a, "wait on", func(fd int) error { return unix.IoctlSetInt(fd, unix.TIOCMIWAIT, unix.TIOCM_DSR) })
	}()
	<-briefly(t).Done()
	before, err := a.Counters()
	rig.Check(t, errors.Join(err, b.Lower(hw.RTS)))
	select {
	case err := <-woken:
		t.Fatal("CTS has ended a wait for DSR:", err)
	case <-briefly(t).Done():
	}
	rig.Check(t, errors.Join(b.Lower(hw.DTR), <-woken))
	want := before
	want.CTS, want.DSR, want.DCD = before.CTS+1, before.DSR+1, before.DCD+1
	if got, _ := a.Counters(); got != want {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func breaks(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	sendBreak := func() {
		rig.Check(t, sysfd.Do(a, "break", func(fd int) error { return unix.IoctlSetInt(fd, unix.TCSBRK, 0) }))
	}
	before, err := b.Counters()
	rig.Check(t, errors.Join(err, a.SendBreak(t.Context(), 100*time.Millisecond)))
	reads(t, b, "\x00")
	if after, _ := b.Counters(); after.Break != before.Break+1 || after.Received != before.Received+1 {
		t.Errorf("%+v, then %+v", before, after)
	}
	change(t, b, func(s *termios.Settings) { s.Flags = s.Flags&^termios.IGNBRK | termios.PARMRK })
	writes(t, a, "\xff")
	reads(t, b, "\xff\xff")
	sendBreak()
	reads(t, b, "\xff\x00\x00")
	change(t, b, func(s *termios.Settings) { s.Flags |= termios.BRKINT })
	writes(t, a, "flushed")
	awaitInput(t, b, 7)
	sendBreak()
	awaitInput(t, b, 0)
}

func throttleByWire(t *testing.T) {
	a, b := open(t, near, hw.Mode{RTSCTS: true}), open(t, far, hw.Mode{RTSCTS: true})
	awaitLines(t, a, hw.CTS, hw.CTS)
	text := strings.Repeat("0123456789", 600)
	writes(t, a, text)
	awaitLines(t, a, hw.CTS, 0)
	reads(t, b, text)
	awaitLines(t, a, hw.CTS, hw.CTS)
}

func serialInfo(t *testing.T) {
	a := open(t, near, hw.Mode{})
	const kind, flags, fifoSize, baudBase, lowLatency = 0, 4, 5, 7, 0x2000
	var info [18]int32
	request := func(number uint) {
		rig.Check(t, sysfd.Do(a, "ask", func(fd int) error { return sysfd.Ioctl(fd, number, unsafe.Pointer(&info)) }))
	}
	request(unix.TIOCGSERIAL)
	if info[kind] != 4 || info[fifoSize] != 16 || info[baudBase] != 115200 {
		t.Errorf("it is no 16550A: %v", info)
	}
	for range 2 {
		info[flags] ^= lowLatency
		want := info
		request(unix.TIOCSSERIAL)
		request(unix.TIOCGSERIAL)
		if info != want {
			t.Errorf("%v, want %v", info, want)
		}
	}
	writes(t, a, "sent")
	rig.Check(t, a.Drain(t.Context()))
	request(unix.TIOCSERGETLSR)
	if info[0] != 1 {
		t.Errorf("after a drain, the line status is %d", info[0])
	}
}

func endedWaits(t *testing.T) {
	a, b := open(t, near, hw.Mode{RTSCTS: true}), open(t, far, hw.Mode{})
	openAsItIs(t, near) // so that no close waits for the output
	rig.Check(t, b.Lower(hw.RTS))
	awaitLines(t, a, hw.CTS, 0)
	writes(t, a, "held")
	signal.Ignore(unix.SIGURG)
	err := a.Drain(briefly(t))
	signal.Notify(make(chan os.Signal, 1), unix.SIGURG)
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Error("Drain:", err)
	}
	s, err := termios.Get(a)
	rig.Check(t, err)
	result := make(chan error)
	go func() { result <- termios.Set(a, termios.Drain, s) }()
	<-briefly(t).Done()
	rig.Check(t, a.Close())
	if err := <-result; !errors.Is(err, os.ErrClosed) {
		t.Error("Set:", err)
	}
}
