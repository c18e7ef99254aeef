package relay

import (
	"errors"
	"slices"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/pkg/termios"
)

// handle acts on a signal sent to us. Nearly all are meant for the command.
func (r *Relay) handle(sig syscall.Signal) {
	switch {
	case sig == unix.SIGWINCH:
		r.resize()
	case sig == unix.SIGCONT:
		r.resume()
	case r.exited && sig == unix.SIGTSTP:
		r.suspend(sig)
	case r.exited:
		r.interrupt(sig)
	case sig == unix.SIGHUP && r.Outer.HungUp(): // the command is to hear of it once
		r.hangUp(sig)
	case r.mayBeTyped(sig):
		r.signalled = true
		r.Hosts[0].Signal(sig)
	default:
		r.signalled = true
		_ = unix.Kill(r.session.PID, sig)
	}
}

// mayBeTyped reports whether sig could come from a key on the user's terminal,
// and so would have gone to the whole job.
func (r *Relay) mayBeTyped(sig syscall.Signal) bool {
	if r.hungUp || sig != unix.SIGINT && sig != unix.SIGQUIT && sig != unix.SIGTSTP {
		return false
	}
	if sig == unix.SIGTSTP {
		return true
	}
	if r.Outer.ReadsKeys() { // whose keys we pass on as bytes
		return false
	}
	self, err := proc.Read(unix.Getpid())
	return err == nil && self.Foreground == self.Group
}

// follow makes us do as the command did.
func (r *Relay) follow(status unix.WaitStatus) {
	if !status.Stopped() {
		r.exit(status)
		return
	}
	if r.serves || !isStopped(r.session.PID) { // it may have been continued since
		return
	}
	if !r.hungUp {
		r.catchUp()
		r.giveBack()
		r.suspend(status.StopSignal())
	}
	_ = unix.Kill(-r.session.PID, unix.SIGCONT)
}

// catchUp relays, without waiting, the parting words of a command that has stopped.
// They may reach the pty's master later than the news does.
func (r *Relay) catchUp() {
	const enough = 16 // for all that a pty holds, though another process may write on
	var set poll.Set
	for range enough {
		set.Immediately()
		r.terminal.Watch(&set)
		if r.fail(errors.Join(set.Wait(), r.terminal.Pump())); r.hungUp {
			return
		}
	}
}

func isStopped(pid int) bool {
	if p, err := proc.Read(pid); err == nil {
		return p.State == 'T'
	}
	return unix.Kill(pid, 0) == nil // without /proc, believe the report
}

// suspend returns when we have been continued. A ^Z that we passed on as a
// byte would have stopped the rest of our pipeline too.
func (r *Relay) suspend(sig syscall.Signal) {
	wholeJob := r.Outer.HoldsKeysOfJob()
	r.Outer.Restore()
	sigstate.Stop(sig, wholeJob)
	r.resume()
}

// endedByKey reports whether the command has died of a typed interrupt, which
// without us would have reached the rest of our job too.
func (r *Relay) endedByKey() bool {
	control, ok := map[syscall.Signal]termios.Control{unix.SIGINT: termios.VINTR, unix.SIGQUIT: termios.VQUIT}[r.outcome.Signal]
	if !ok || r.signalled || r.hungUp || r.serves || !r.Outer.HoldsKeysOfJob() {
		return false
	}
	s, _ := termios.Get(r.Hosts[0].Master)
	key, ok := s.Chars[control].Byte()
	return ok && slices.Contains(r.Outer.Recent(), key)
}

func (r *Relay) resume() {
	if !r.hungUp {
		r.fail(r.Outer.Take())
		r.resize()
	}
}

// giveBack is called when the command has ended or stopped.
func (r *Relay) giveBack() {
	if s, err := termios.Get(r.Hosts[0].Master); err == nil && r.Outer.Changed() && !r.hungUp && !r.serves {
		r.Outer.GiveBack(r.terminal.Unread(), s)
	}
}
