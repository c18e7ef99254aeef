package softtty

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

type calls struct {
	node    access.Node // of the pty's slave
	waiting []waitingCall
	trace   *ioctls.Trace
	muting
}

// A waitingCall has been accepted, and waits its turn among the output.
type waitingCall struct {
	ioctls.Argument
	request *ioctls.Request
	opaque  bool // it must be passed to the kernel
	// limit is the value of absorbed by which all earlier output has surely
	// passed, even if another process keeps writing.
	limit int64
}

// accept makes the checks that the kernel makes before it waits. A nil descriptor
// is that of a caller which is closed to us.
func (t *Terminal) accept(call *trap.Call, descriptor *access.Descriptor) {
	w := waitingCall{request: ioctls.Lookup(call.Request), limit: t.absorbed + int64(len(t.written)) + pty.Capacity}
	w.Call = call
	err := trap.ErrOpaque
	if descriptor != nil {
		w.Argument, err = w.request.Admit(descriptor)
	}
	if errors.Is(err, access.ErrBackground) {
		watch := call.WatchSignals(time.Now())
		err = cmp.Or[error](watch.Look(time.Now()), unix.EINTR)
	}
	w.opaque = errors.Is(err, trap.ErrOpaque)
	if err != nil && !w.opaque {
		t.trace.Note(w.request, call, nil, err)
		call.Reply(err)
		descriptor.Close()
		return
	}
	t.masterEmpty = false
	t.waiting = append(t.waiting, w)
}

// answerWaiting reports whether it answered anything.
func (t *Terminal) answerWaiting() bool {
	before := len(t.waiting)
	t.waiting = slices.DeleteFunc(t.waiting, func(w waitingCall) bool {
		if !t.isDue(w) {
			return false
		}
		t.answer(w)
		return true
	})
	return len(t.waiting) < before
}

func (t *Terminal) isDue(w waitingCall) bool {
	switch {
	case t.finished || t.absorbed >= w.limit:
		return true
	case w.request.Order == ioctls.AfterWrites:
		return t.fetchWritten()
	case w.request.Order == ioctls.AfterDrain:
		return t.Drained()
	}
	return true
}

func (t *Terminal) answer(w waitingCall) {
	if w.Descriptor != nil {
		defer w.Descriptor.Close()
	}
	if !w.Waiting() {
		return
	}
	err := t.foldIn()
	if w.opaque {
		t.letThrough(w)
		return
	}
	if err == nil {
		err = w.Descriptor.Check()
	}
	var result []byte
	if err == nil {
		result, err = t.trace.Do(w.request, device{t, t.line}, w.Argument)
	}
	if err == nil {
		err = w.Write(result)
	}
	switch {
	case errors.Is(err, ioctls.ErrAnswered):
	case errors.Is(err, trap.ErrOpaque):
		t.letThrough(w)
	default:
		// So that the program's next read finds what the new settings give it.
		t.typePending()
		w.Reply(errors.Join(err, t.handOver()))
	}
}

// letThrough leaves a call to the kernel, whose changes are folded in later. The
// kernel will refuse an old request.
func (t *Terminal) letThrough(w waitingCall) {
	t.trace.Note(w.request, w.Call, []string{"(left to the kernel: the caller cannot be read)"}, nil)
	t.exposed = true
	if w.request.Old && w.request.ConcernsEcho() {
		t.muteFor(w.Thread)
	}
	if w.request.FlushesInput && t.keyboard.Piped() { // which must outlast the flush
		t.takeBack()
		t.flushDue = time.Now().Add(time.Second)
	}
	_ = t.reflectIfStale() // Pump reports a broken pty
	w.Pass()
}
