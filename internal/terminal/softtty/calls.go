//go:build linux

package softtty

import (
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A callQueue holds the calls on our terminals that have yet to be answered. Each is
// answered exactly once: when it is refused, when its turn among the output has come,
// or when a signal ends its wait.
type callQueue struct {
	now func() time.Time
	// setForeground has a member of the terminal's session make the call, and reply.
	setForeground func(call *trap.Call, group int)

	waiting []*waitingCall
}

// add takes over a call, and its descriptor.
func (q *callQueue) add(on callee, call *trap.Call, descriptor *access.Descriptor) {
	on.beforeCall()
	w := &waitingCall{
		callee: on, call: call, request: ioctls.Lookup(call.Request), descriptor: descriptor,
		signals: call.WatchSignals(q.now()), hangUps: on.terminal().hangUps,
	}
	w.admit()
	q.waiting = append(q.waiting, w)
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
		w.advance(q.now())
		if !w.isDue() {
			return false
		}
		progressed = true
		return q.answer(w)
	})
	return progressed
}

// answer reports whether the call is over. If not, its caller sleeps on.
func (q *callQueue) answer(w *waitingCall) (over bool) {
	if !w.call.Waiting() {
		w.release()
		return true
	}
	if w.stage == admitted {
		w.carryOut()
	}
	switch w.stage {
	case sleeping:
		return false
	case forLeader:
		q.setForeground(w.call, w.foreground)
	case forKernel:
		w.leaveToKernel()
	default:
		w.reply()
	}
	w.release()
	return true
}
