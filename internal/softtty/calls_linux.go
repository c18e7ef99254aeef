package softtty

import (
	"errors"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/ioctls"
	"github.com/ttykit/ttykit/internal/proc"
	"github.com/ttykit/ttykit/internal/pty"
	"github.com/ttykit/ttykit/internal/trap"
)

type calls struct {
	node          unix.Stat_t // of the pty's slave
	listenerReady int16
	noCallers     bool
	waiting       []waitingCall
}

// A waitingCall has been accepted, and waits its turn among the output.
type waitingCall struct {
	*trap.Call
	request *ioctls.Request
	arg     ioctls.Argument
	opaque  bool // it must be passed to the kernel
	// limit is the value of absorbed by which all earlier output has surely
	// passed, even if another process keeps writing.
	limit int64
}

func (t *Terminal) receiveCall() error {
	ready := t.listenerReady
	t.listenerReady = 0
	if ready&unix.POLLIN == 0 {
		t.noCallers = t.noCallers || ready&unix.POLLHUP != 0
		return nil
	}
	call, err := t.Listener.Receive()
	if call == nil {
		return err
	}
	w := waitingCall{Call: call, request: ioctls.Lookup(call.Request), limit: t.absorbed + pty.Capacity}
	ours, err := t.isOurs(call)
	if err == nil && !ours {
		call.Pass()
		return nil
	}
	if err == nil {
		err = t.accept(&w)
	}
	if w.opaque = errors.Is(err, trap.ErrOpaque); err != nil && !w.opaque {
		call.Reply(err)
		return nil
	}
	t.masterEmpty = false
	t.waiting = append(t.waiting, w)
	return nil
}

// isOurs reports whether a call is made on this terminal, under whatever name.
func (t *Terminal) isOurs(call *trap.Call) (bool, error) {
	st, err := call.Stat()
	switch {
	case errors.Is(err, trap.ErrOpaque):
		return false, err
	case err != nil || st.Mode&unix.S_IFMT != unix.S_IFCHR:
		return false, nil // the kernel has the right errno
	case uint64(st.Rdev) != unix.Mkdev(5, 0): //nolint:unconvert // 32 bits on MIPS
		return st.Dev == t.node.Dev && st.Ino == t.node.Ino, nil
	}
	// /dev/tty means whatever the controlling terminal was when it was opened.
	// A container's pty may have the same number as ours, but not the session.
	caller, err := proc.Read(call.Thread)
	if err == nil && caller.Terminal == t.deviceNumber() {
		return caller.Session == t.host.Session(), nil
	}
	fd, err := call.Borrow()
	if err != nil {
		return false, nil
	}
	defer func() { _ = unix.Close(fd) }()
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGDEV)
	return err == nil && uint64(number) == t.deviceNumber(), nil
}

func (t *Terminal) deviceNumber() uint64 { return uint64(t.node.Rdev) } //nolint:unconvert // 32 bits on MIPS

// accept makes the checks that the kernel makes before it waits.
func (t *Terminal) accept(w *waitingCall) error {
	if w.request.Changes {
		if err := w.CheckForeground(t.deviceNumber()); err != nil {
			return err
		}
	}
	w.arg = ioctls.Argument{Value: w.Arg, Data: make([]byte, w.request.In)}
	if w.Arg == 0 && w.request.InOptional {
		return nil
	}
	return w.Read(w.arg.Data)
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
		return t.masterEmpty && len(t.written) == 0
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
		result, err = w.request.Do(device{t}, w.arg)
	}
	if err == nil {
		err = w.Write(result)
	}
	if errors.Is(err, trap.ErrOpaque) {
		t.letThrough(w)
		return
	}
	// So that the program's next read finds what the new settings give it.
	t.typePending()
	w.Reply(errors.Join(err, t.handOver()))
}

// letThrough leaves a call to the kernel, whose changes are folded in later.
func (t *Terminal) letThrough(w waitingCall) {
	t.exposed = true
	_ = t.reflectIfStale() // Pump reports a broken pty
	w.Pass()
}
