package relay

import (
	"errors"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/pkg/termios"
)

// handle acts on a signal sent to us. Nearly all are meant for the command.
func (r *Relay) handle(sig syscall.Signal) {
	state := r.ending.state
	switch {
	case sig == unix.SIGCHLD:
		r.job.childChanged()
	case sig == unix.SIGWINCH:
		r.resize()
	case sig == unix.SIGCONT:
		r.resume()
		if state.hasCommand() {
			r.job.passOn(sig)
		}
	case state.hasOnlyOutput() && sig == unix.SIGTSTP:
		r.suspend(sig)
	case state.hasOnlyOutput():
		r.ending.interrupted(sig)
	case sig == unix.SIGHUP && r.Outer.HungUp() && !r.job.outlivesReader(): // the command is to hear of that only once
		r.hangUp(sig)
	default:
		r.ending.signalled = true
		r.job.passOn(sig)
	}
}

// stopWithCommand stops us because the command has stopped, and continues the
// command when we are continued.
func (r *Relay) stopWithCommand(sig syscall.Signal) {
	if !r.job.followsStop(sig) {
		return
	}
	if r.ending.state == running {
		r.catchUp()
	}
	if r.ending.state == running { // as catchUp may have hung up
		r.giveBackUnread()
		r.suspend(sig)
	}
	r.job.continued()
}

// catchUp relays, without waiting, the last output of a command that has stopped.
// It gives way after more than a pty holds, since another process may write on.
func (r *Relay) catchUp() {
	for _, host := range r.Hosts {
		host.Output.Recheck()
	}
	limit := r.Outer.Written() + pty.Capacity
	for before := int64(-1); r.ending.state == running && before < r.Outer.Written() && before < limit; {
		before = r.Outer.Written()
		r.check(r.terminal.Pump())
	}
}

// suspend returns when we have been continued. A ^Z that we passed on as a
// byte would have stopped the rest of our pipeline too.
func (r *Relay) suspend(sig syscall.Signal) {
	wholeJob := r.Outer.HoldsKeysOfJob()
	r.Outer.Restore()
	r.answerer.Leave()
	sigstate.Stop(sig, wholeJob)
	r.answerer.Return()
	r.resume()
}

func (r *Relay) resume() {
	if r.ending.state.hasTerminal() {
		r.check(r.Outer.Take())
		r.resize()
	}
}

// giveBackUnread lets the user's shell have what was typed for a command that has
// ended or stopped without reading it.
func (r *Relay) giveBackUnread() {
	if s, err := termios.Get(r.Hosts[0].Master); err == nil && !r.ending.serves {
		r.Outer.GiveBack(r.terminal.Unread, s)
	}
}

// returnToShell leaves the user's job as it would be had the command run without us.
func (r *Relay) returnToShell() {
	interrupted := r.endedByKey()
	r.giveBackUnread()
	if interrupted { // or a script that called us would carry on
		r.Outer.Restore()
		_ = unix.Kill(0, r.ending.outcome.Signal)
	}
}

// awaitPorts lets the ports send what the command has left in them, as its last close would
// have. That can take long, so the user has the terminal back, and can interrupt us.
func (r *Relay) awaitPorts() {
	var set poll.Set
	for r.err == nil && r.ending.outcome.Signal == 0 && r.answerer.Busy() {
		r.Outer.Restore()
		r.signals.watch(&set)
		r.terminal.Watch(&set)
		r.err = errors.Join(set.Wait(), r.terminal.Pump())
		if sig := r.signals.next(); endsJob(sig) {
			r.ending.interrupted(sig)
		}
	}
}

// endedByKey reports whether the command has died of a typed interrupt, which
// without us would have reached the rest of our job too.
func (r *Relay) endedByKey() bool {
	keys := map[syscall.Signal]termios.Control{unix.SIGINT: termios.VINTR, unix.SIGQUIT: termios.VQUIT}
	control, ok := keys[r.ending.outcome.Signal]
	if !ok || r.ending.signalled || r.ending.serves || !r.Outer.HoldsKeysOfJob() {
		return false
	}
	s, _ := termios.Get(r.Hosts[0].Master)
	key, ok := s.Chars[control].Byte()
	return ok && r.Outer.TypedRecently(key)
}
