//go:build linux

package softtty

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A callee is what a call is made on: an [Own] terminal or a [Port].
type callee interface {
	terminal() *Terminal
	// beforeCall lets all that the caller has done until then have its effect first.
	beforeCall()
	// isBusy reports whether calls must wait, where the caller would not expect that.
	isBusy() bool
	// afterCall comes before the reply, so that the program's next read finds what the call
	// has given it.
	afterCall() error
	// controlsSession reports whether the leader is in the session that the terminal controls.
	controlsSession() bool
}

// A stage says how far a call has got. From any, a signal or a hang-up leads to decided.
//
//	inBackground --> admitted --carried out--> sleeping --> decided
//	forKernel           '--------------------> forLeader
type stage uint8

const (
	admitted     stage = iota // it waits for its turn among the output
	inBackground              // it waits for the foreground
	forKernel                 // we cannot judge or read it, and pass it on when its turn has come
	sleeping                  // it has been carried out, and its caller sleeps until isOver
	forLeader                 // only a member of the session can carry it out
	decided                   // its result is to be replied
)

// A waitingCall is a call that has yet to be answered.
type waitingCall struct {
	callee     callee
	call       *trap.Call
	request    *ioctls.Request
	descriptor *access.Descriptor // nil if the caller is closed to us
	argument   ioctls.Argument    // once it has been admitted
	signals    trap.SignalWatch
	hangUps    int // the terminal's, when the call was made
	// limit is how much output the discipline will have taken when all that came before
	// the call has surely passed, even if another process keeps writing.
	limit int64

	stage      stage
	isOver     func() bool // when sleeping
	foreground int         // for the leader to set
	result     error       // when decided, or the reason why it is for the kernel
	traced     bool
}

func (w *waitingCall) admit() {
	w.result = trap.ErrOpaque
	if w.descriptor != nil {
		w.argument, w.result = w.request.Admit(w.descriptor)
	}
	switch {
	case w.result == nil:
		w.stage = admitted
	case errors.Is(w.result, access.ErrBackground):
		w.stage = inBackground
	default:
		w.decide(w.result)
	}
	t := w.callee.terminal()
	w.limit = t.output.backlog.end() + pty.Capacity
	t.host.Output.Recheck()
}

func (w *waitingCall) decide(result error) {
	w.stage, w.result = decided, result
	if errors.Is(result, trap.ErrOpaque) {
		w.stage = forKernel
	}
}

func (w *waitingCall) awaitsTurn() bool { return w.stage == admitted || w.stage == forKernel }

// advance takes in what has happened since the last time.
func (w *waitingCall) advance(now time.Time) {
	switch t := w.callee.terminal(); {
	case w.stage == sleeping && w.isOver():
		w.decide(nil)
	case w.hangUps != t.hangUps:
		w.decide(unix.EIO)
	case w.awaitsTurn() && w.request.Order == ioctls.AfterWrites && !w.callee.isBusy():
		t.output.fetchWritten()
	}
	if !w.isDue() && !now.Before(w.signals.Next()) {
		w.lookForSignals(now)
	}
}

func (w *waitingCall) lookForSignals(now time.Time) {
	err := w.signals.Look(now)
	switch unexpected := w.awaitsTurn() && w.callee.isBusy(); {
	case err == nil && w.stage == inBackground:
		w.admit()
	case err == nil:
	case !unexpected || errors.Is(err, unix.ESRCH):
		w.decide(w.request.Interrupted(err, w.stage == inBackground))
	case errors.Is(err, trap.ErrRestart): // a real port has no such wait, so it must not give EINTR
		w.decide(trap.ErrAlwaysRestart)
	}
}

// isDue reports whether the call can be taken further now.
func (w *waitingCall) isDue() bool {
	t := w.callee.terminal()
	switch {
	case w.stage == sleeping:
		return w.isOver()
	case !w.awaitsTurn():
		return w.stage != inBackground
	case w.callee.isBusy():
		return false
	case t.finished || t.output.backlog.taken >= w.limit:
		return true
	case w.request.Order == ioctls.AfterWrites:
		return t.host.Output.CaughtUp()
	case w.request.Order == ioctls.AfterDrain:
		return t.output.drained()
	}
	return true
}

// carryOut takes an admitted call to one of the later stages.
func (w *waitingCall) carryOut() {
	t := w.callee.terminal()
	err := t.adoptOutsideChanges()
	if err == nil {
		err = w.descriptor.Check() // it may have been revoked during the wait
	}
	if err == nil {
		err, w.traced = w.request.Do(device{t, w}, w.argument, t.trace), true
	}
	if err != nil || w.stage == admitted {
		w.decide(err)
	}
}

func (w *waitingCall) replyWhen(isOver func() bool) { w.stage, w.isOver = sleeping, isOver }

func (w *waitingCall) setForeground(group int) error {
	if !w.callee.controlsSession() {
		return unix.EPERM
	}
	w.stage, w.foreground = forLeader, group
	return nil
}

// reply lets go of the caller's file first, or its next close might not be the last.
func (w *waitingCall) reply() {
	if !w.traced {
		w.callee.terminal().trace.Note(w.request, w.call, nil, w.result)
	}
	err := errors.Join(w.result, w.callee.afterCall())
	w.release()
	w.call.Reply(err)
}

// leaveToKernel passes the call on. The kernel will refuse an old request. What it changes
// for any other is adopted later.
func (w *waitingCall) leaveToKernel() {
	t := w.callee.terminal()
	t.trace.Note(w.request, w.call, []string{"(left to the kernel: " + w.result.Error() + ")"}, nil)
	_ = t.adoptOutsideChanges() // Pump reports a broken pty
	t.mirror.noteCallLetThrough()
	if w.request.Old && w.request.ConcernsEcho() {
		t.settings.muteFor(w.call.Thread)
	}
	if w.request.FlushesInput {
		t.feed.beforeKernelFlush()
	}
	_ = t.updatePty()
	w.call.Pass()
}

func (w *waitingCall) release() {
	if w.descriptor != nil {
		w.descriptor.Close()
		w.descriptor = nil
	}
}
