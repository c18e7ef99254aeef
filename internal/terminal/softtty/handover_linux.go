package softtty

import (
	"errors"
	"io"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// The pty's queue holds a copy of what the program's next read should return,
// and never more, since under EXTPROC a read takes all there is. The bytes stay
// in the discipline until the program has read them, so limits, flushes and
// changes of mode apply to them as to the rest.
type handover struct {
	handed     int  // how many bytes are in the pty
	handedEOF  bool // they are one end of file
	readsReady int16

	handedAt, readAt time.Time
	// For awaitsMin.
	held   int
	handAt time.Time

	// flushDue, if not zero, ends the wait for the kernel to flush the pty's queue.
	flushDue time.Time

	lookout *pty.Lookout // for a read that reaches the delayed-suspend character

	scratch [pty.QueueSize]byte
}

// noteReads learns whether the program has read what it was handed.
func (t *Terminal) noteReads() {
	if t.readsReady != 0 && t.handed > 0 && t.host.Empty() {
		t.consumed(t.handed)
	}
	t.readsReady = 0
}

// takeBack empties the pty's queue and keeps what the program has not read.
func (t *Terminal) takeBack() {
	if t.handed > 0 {
		t.consumed(t.handed - t.host.TakeBack())
	}
}

// dropHanded empties the pty's queue after the discipline's has been emptied.
func (t *Terminal) dropHanded() {
	t.host.TakeBack()
	t.handed, t.handedEOF, t.unknown = 0, false, true
}

func (t *Terminal) flushInput() {
	t.ldisc.FlushInput()
	t.dropHanded()
}

func (t *Terminal) consumed(n int) {
	if n > 0 {
		if t.handedEOF {
			t.unknown = true
		} else {
			t.recordRead(n)
		}
		ready, err := t.ldisc.Peek()
		if _, _ = t.ldisc.Read(t.scratch[:n]); n == len(ready) && errors.Is(err, ldisc.ErrDelayedSuspend) {
			t.suspend()
		}
		t.readAt = time.Now()
	}
	t.handed, t.handedEOF = 0, false
}

// suspend acts on the delayed-suspend character at the head of the queue.
func (t *Terminal) suspend() {
	_, _ = t.ldisc.Read(t.scratch[:])
	t.unknown = true
	t.host.Signal(unix.SIGTSTP)
}

// reachesSuspend reports whether the program wants to read. One that takes single
// keys may only ever glance at its terminal, and must not be cut off for that.
func (t *Terminal) reachesSuspend() bool {
	const glanceWait = time.Second
	return t.lookout.Look() != pty.Nobody ||
		!t.ldisc.Settings().Flags.Has(termios.ICANON) && t.ldisc.InputQueued() > 1 && t.lookout.Waited() > glanceWait
}

func (t *Terminal) handOver() error {
	if !t.flushDue.IsZero() && time.Now().Before(t.flushDue) {
		return nil
	}
	t.flushDue = time.Time{}
	ready, err := t.ldisc.Peek()
	if len(ready) == 0 && errors.Is(err, ldisc.ErrDelayedSuspend) && !t.finished {
		if !t.reachesSuspend() {
			return nil
		}
		t.suspend()
		return t.handOver()
	}
	t.lookout.Reset()
	ready = ready[:min(len(ready), pty.QueueSize)]
	switch {
	case t.finished || t.handedEOF:
		return nil
	case t.handed == 0 && (errors.Is(err, io.EOF) || errors.Is(err, ldisc.ErrWouldBlock) && t.keyboard.Ended()):
		return t.handEOF()
	case len(ready) <= t.handed || t.awaitsMin(len(ready)):
		return nil
	}
	t.lastByte = termios.CharOf(ready[len(ready)-1])
	if err := t.reflectIfStale(); err != nil {
		return err
	}
	return t.hand(ready[t.handed:])
}

// handEOF relies on the kernel, which turns a read of the lone VEOF into one of
// no bytes.
func (t *Terminal) handEOF() error {
	t.lastByte = termios.Disabled
	if err := t.reflectIfStale(); err != nil || !t.real.Flags.Has(termios.ICANON) {
		return err // MIN is 0, and reads return nothing as it is
	}
	eof, _ := t.real.Chars[termios.VEOF].Byte()
	err := t.hand([]byte{eof})
	t.handedEOF = t.handed > 0
	return err
}

func (t *Terminal) hand(p []byte) error {
	if t.handed == 0 {
		t.handedAt = time.Now()
	}
	n, err := t.host.Write(p)
	t.handed += n
	return err
}

// appliesMin reports whether MIN and TIME cannot be left to the kernel.
func (t *Terminal) appliesMin(s termios.Settings) bool {
	// Only a canonical read can end in end of file, as piped input must in any mode.
	// And Linux, unlike the others, waits for no more than this.
	const kernelLimit = 64
	return s.Min > 0 && t.keyboard.Piped() || s.Min > kernelLimit && t.dialect != ldisc.Linux
}

// awaitsMin reports whether MIN and TIME hold the ready bytes back.
func (t *Terminal) awaitsMin(ready int) bool {
	s := t.ldisc.Settings()
	if !t.appliesMin(s) || s.Flags.Has(termios.ICANON) || t.handed > 0 ||
		t.ldisc.InputQueued() >= int(s.Min) || t.keyboard.Ended() {
		t.held, t.handAt = 0, time.Time{}
		return false
	}
	if s.Time > 0 && ready != t.held {
		t.held, t.handAt = ready, time.Now().Add(time.Duration(s.Time)*time.Second/10)
	}
	if t.handAt.IsZero() || time.Now().Before(t.handAt) {
		return true
	}
	t.held, t.handAt = 0, time.Time{}
	return false
}
