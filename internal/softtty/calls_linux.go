package softtty

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/ioctls"
	"github.com/ttykit/ttykit/internal/proc"
	"github.com/ttykit/ttykit/internal/pty"
	"github.com/ttykit/ttykit/internal/trap"
)

type calls struct {
	node    unix.Stat_t // of the pty's slave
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

// isOpenAs reports whether a call is made on this terminal, under whatever name.
func (t *Terminal) isOpenAs(call *trap.Call, st *unix.Stat_t) bool {
	if st.Mode&unix.S_IFMT != unix.S_IFCHR {
		return false
	}
	if uint64(st.Rdev) != unix.Mkdev(5, 0) { //nolint:unconvert // 32 bits on MIPS
		return st.Dev == t.node.Dev && st.Ino == t.node.Ino
	}
	// /dev/tty means whatever the controlling terminal was when it was opened.
	// A container's pty may have the same number as ours, but not the session.
	caller, err := proc.Read(call.Thread)
	if err == nil && caller.Terminal == t.deviceNumber() {
		return caller.Session == t.host.Session()
	}
	fd, err := call.Borrow()
	if err != nil {
		return false
	}
	defer func() { _ = unix.Close(fd) }()
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGDEV)
	return err == nil && uint64(number) == t.deviceNumber()
}

func (t *Terminal) deviceNumber() uint64 { return uint64(t.node.Rdev) } //nolint:unconvert // 32 bits on MIPS

// accept makes the checks that the kernel makes before it waits. err is what has
// gone wrong so far.
func (t *Terminal) accept(call *trap.Call, err error) {
	w := waitingCall{request: ioctls.Lookup(call.Request), limit: t.absorbed + int64(len(t.written)) + pty.Capacity}
	if w.Call = call; err == nil && w.request.Changes {
		err = call.CheckForeground(t.deviceNumber())
	}
	if err == nil {
		w.Argument, err = w.request.Fetch(call)
	}
	if w.opaque = errors.Is(err, trap.ErrOpaque); err != nil && !w.opaque {
		if !errors.Is(err, trap.ErrRestart) {
			t.trace.Note(w.request, call, nil, err)
		}
		call.Reply(err)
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
	if !w.Waiting() {
		return
	}
	err := t.foldIn()
	if w.opaque {
		t.letThrough(w)
		return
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
