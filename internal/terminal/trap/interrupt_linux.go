package trap

import (
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// ErrRestart is the kernel's ERESTARTSYS: deal with the pending signal, then make
// the call again if its handler says so. Only a thread that the kernel has marked
// for a signal understands it. Any other would show the program errno 512.
const ErrRestart = syscall.Errno(512)

// ErrAlwaysRestart is ERESTARTNOINTR: the same, whatever the handler says.
const ErrAlwaysRestart = syscall.Errno(513)

// canRestart says that the kernel understands those two. On MIPS it notes a call for
// restarting only after running it, which it never does with a trapped one.
var canRestart = !strings.HasPrefix(runtime.GOARCH, "mips")

// Once a call has been received, no signal wakes its thread, so that a quick call
// is never undone half way. A call that has to wait must therefore be ended by us,
// and /proc is the only place where its signals show. The interval between looks
// grows with the wait, between these bounds.
const (
	soonestSignalLook = 2 * time.Millisecond
	latestSignalLook  = 50 * time.Millisecond
)

// A SignalWatch looks out for a signal that should end a waiting call.
type SignalWatch struct {
	call    *Call
	began   time.Time
	next    time.Time
	doubted sigstate.Set // at the last look, pending for this thread or perhaps another
}

// WatchSignals starts a watch on a call that began to wait at now.
func (c *Call) WatchSignals(now time.Time) SignalWatch {
	return SignalWatch{call: c, began: now, next: now.Add(soonestSignalLook)}
}

// Next returns when to call Look.
func (w *SignalWatch) Next() time.Time { return w.next }

// Look returns the error with which to end the call, or nil if it is to go on waiting.
func (w *SignalWatch) Look(now time.Time) error {
	w.next = now.Add(min(max(now.Sub(w.began)/8, soonestSignalLook), latestSignalLook))
	if !w.call.Waiting() {
		return unix.ESRCH
	}
	certain, doubtful := proc.Interruption(w.call.Thread)
	switch {
	case certain:
		return ErrRestart
	case doubtful&w.doubted != 0: // no other thread has taken it meanwhile
		return unix.EINTR
	}
	w.doubted = doubtful
	return nil
}
