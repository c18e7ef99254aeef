//go:build linux

package softtty

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A callQueue holds the calls on our terminals that have yet to be answered. Each is
// answered exactly once: when it is refused, when its turn among the output has come,
// or when a signal ends its wait.
type callQueue struct {
	now           func() time.Time
	setForeground func(call *trap.Call, group int)
	// pumpPorts carries the effect of a call on one port to the others.
	pumpPorts func() error

	waiting []*waitingCall
}

type waitingCall struct {
	terminal   *Terminal
	call       *trap.Call
	request    *ioctls.Request
	descriptor *access.Descriptor // nil if the caller is closed to us
	argument   ioctls.Argument    // once it has been admitted
	signals    trap.SignalWatch
	hangUps    int // the terminal's, when the call was made

	// verdict is nil if the call has been admitted. It is [access.ErrBackground] while
	// it waits for the foreground, and [trap.ErrOpaque] if it must go to the kernel.
	// Anything else is to be replied.
	verdict error
	// limit is how much output the discipline will have taken when all that came before
	// the call has surely passed, even if another process keeps writing.
	limit int64
	// wait is not nil once the call has been carried out, if its caller sleeps on.
	wait *ioctls.Wait
}

// add takes over a call on t, and its descriptor.
func (q *callQueue) add(t *Terminal, call *trap.Call, descriptor *access.Descriptor) {
	w := &waitingCall{
		terminal: t, call: call, request: ioctls.Lookup(call.Request), descriptor: descriptor, signals: call.WatchSignals(q.now()),
		hangUps: t.hangUps,
	}
	w.admit()
	q.waiting = append(q.waiting, w)
}

func (w *waitingCall) admit() {
	w.verdict = trap.ErrOpaque
	if w.descriptor != nil {
		w.argument, w.verdict = w.request.Admit(w.descriptor)
	}
	w.limit = w.terminal.output.backlog.end() + pty.Capacity
	w.terminal.host.Output.Recheck()
}

// lookAgain is called from time to time while the call waits.
func (w *waitingCall) lookAgain(now time.Time) {
	err := w.signals.Look(now)
	inBackground := errors.Is(w.verdict, access.ErrBackground)
	switch {
	case err == nil && inBackground:
		w.admit()
	case err == nil:
	case !w.awaitsPort() || inBackground || errors.Is(err, unix.ESRCH):
		w.verdict = w.request.Interrupted(err, inBackground)
	case errors.Is(err, trap.ErrRestart): // a real port has no such wait, so it must not give EINTR
		w.verdict = trap.ErrAlwaysRestart
	}
}

func (w *waitingCall) awaitsPort() bool {
	return w.wait == nil && w.terminal.port != nil && w.terminal.port.isBusy()
}

func (w *waitingCall) isDue() bool {
	t := w.terminal
	switch {
	case w.wait != nil && w.verdict == nil && w.wait.IsOver():
		return true
	case w.hangUps != t.hangUps:
		w.verdict = unix.EIO
		return true
	case errors.Is(w.verdict, access.ErrBackground):
		return false
	case w.verdict != nil && !errors.Is(w.verdict, trap.ErrOpaque):
		return true
	case w.wait != nil, w.awaitsPort():
		return false
	case t.finished || t.output.backlog.taken >= w.limit:
		return true
	case w.request.Order == ioctls.AfterWrites:
		return t.output.fetchWritten()
	case w.request.Order == ioctls.AfterDrain:
		return t.output.drained()
	}
	return true
}

func (w *waitingCall) release() {
	if w.descriptor != nil {
		w.descriptor.Close()
		w.descriptor = nil
	}
}

// reply lets go of the caller's file first, or its next close might not be the last.
func (w *waitingCall) reply(err error) {
	w.release()
	w.call.Reply(err)
}

func (q *callQueue) watch(set *poll.Set) {
	for _, w := range q.waiting {
		set.Until(w.signals.Next())
		if w.isDue() {
			set.Immediately()
		}
	}
}

// forget drops the calls without an answer, when they become the leader's.
func (q *callQueue) forget() {
	for _, w := range q.waiting {
		w.release()
	}
	q.waiting = nil
}

// answerDue reports whether it did anything.
func (q *callQueue) answerDue() (progressed bool) {
	q.waiting = slices.DeleteFunc(q.waiting, func(w *waitingCall) bool {
		due := w.isDue()
		if now := q.now(); !due && !now.Before(w.signals.Next()) {
			w.lookAgain(now)
			due = w.isDue()
		}
		if !due {
			return false
		}
		progressed = true
		replied := q.answer(w)
		if replied {
			w.release()
		}
		return replied
	})
	return progressed
}

// answer reports whether the call is over. If not, it has begun to wait.
func (q *callQueue) answer(w *waitingCall) (over bool) {
	if !w.call.Waiting() {
		return true
	}
	if w.wait != nil {
		w.reply(w.verdict)
		return true
	}
	err := w.terminal.adoptOutsideChanges()
	if w.verdict != nil {
		err = w.verdict
	} else if err == nil {
		err = w.descriptor.Check() // it may have been revoked during the wait
	}
	if err == nil {
		err = w.terminal.trace.Do(w.request, q.device(w.terminal), w.argument)
	} else if !errors.Is(err, trap.ErrOpaque) {
		w.terminal.trace.Note(w.request, w.call, nil, err)
	}
	switch {
	case errors.As(err, &w.wait):
		return false
	case errors.Is(err, ioctls.ErrAnswered):
	case errors.Is(err, trap.ErrOpaque):
		q.leaveToKernel(w, err)
	default:
		w.reply(errors.Join(err, q.pumpAfterCall(w.terminal)))
	}
	return true
}

// pumpAfterCall comes before the reply, so that the program's next read finds what the
// call has given it.
func (q *callQueue) pumpAfterCall(t *Terminal) error {
	if t.port != nil {
		return q.pumpPorts()
	}
	_, err := t.pumpInput()
	return err
}

func (q *callQueue) device(t *Terminal) device { return device{t, q.setForeground} }

// leaveToKernel passes on a call that we cannot judge or read. The kernel will refuse
// an old request. What it changes for any other is adopted later.
func (q *callQueue) leaveToKernel(w *waitingCall, why error) {
	t := w.terminal
	w.terminal.trace.Note(w.request, w.call, []string{"(left to the kernel: " + why.Error() + ")"}, nil)
	t.mirror.letThrough = true
	if w.request.Old && w.request.ConcernsEcho() {
		t.settings.muting.add(w.call.Thread)
		t.settings.updateMuting()
	}
	if w.request.FlushesInput {
		t.feed.beforeKernelFlush()
	}
	_ = t.updatePty() // Pump reports a broken pty
	w.call.Pass()
}
