package relay

import (
	"errors"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// readerGrace lets a command that has said all it had end by itself, with
	// its own status, although its reader has left.
	readerGrace = 200 * time.Millisecond
	// lastWait bounds the wait for a command that was hung up, and for the
	// output of one that was killed through us.
	lastWait = time.Second
	// interruptWait does so after an interrupt, which at a terminal discards output.
	interruptWait = 100 * time.Millisecond
	// stallWait is how long a served line may take nothing after its session has ended.
	stallWait = 3 * time.Second
)

type ending struct {
	exited    bool
	signalled bool // we have passed a signal on
	hungUp    bool
	outcome   Outcome
	err       error

	deadline       time.Time // for the whole relay
	readerDeadline time.Time
	sentBefore     int64 // when the deadline was last put off
}

func (r *Relay) exit(status unix.WaitStatus) {
	r.exited = true
	if r.hungUp && r.outcome.Signal == unix.SIGPIPE {
		return
	}
	r.outcome = Outcome{Status: status.ExitStatus()}
	if status.Signaled() {
		r.outcome = Outcome{Signal: status.Signal()}
		if r.signalled && (status.Signal() == unix.SIGINT || status.Signal() == unix.SIGQUIT) {
			r.deadline = time.Now().Add(interruptWait)
		} else if r.signalled {
			r.deadline = time.Now().Add(lastWait)
		}
	}
	if !r.hungUp {
		for _, host := range r.Hosts {
			host.Freeze()
		}
		r.terminal.Finish()
	}
}

// interrupt gives up on the output of a command that has ended.
func (r *Relay) interrupt(sig syscall.Signal) {
	r.outcome, r.deadline = Outcome{Signal: sig}, time.Now()
}

func (r *Relay) fail(err error) {
	switch {
	case errors.Is(err, ErrHangup): // the user is still there, and can wait for the command
		r.hangUp(unix.SIGHUP)
		r.deadline = time.Time{}
		r.Outer.Restore()
	case err != nil && r.err == nil:
		r.err = err
		r.hangUp(unix.SIGHUP)
	}
}

// checkUser hangs up if the user's terminal has, or a reader has left.
func (r *Relay) checkUser() {
	keyboard, screen := r.Outer.Keyboard, r.Outer.Screens[0]
	for _, s := range r.Outer.Screens {
		if r.fail(s.Err()); s.Lost() {
			screen = s
		}
	}
	switch {
	case !keyboard.Piped() && keyboard.Complete(), screen.Abandoned() && screen.IsTerminal():
		r.hangUp(unix.SIGHUP)
	case screen.Lost():
		r.hangUp(unix.SIGPIPE)
	case !screen.Abandoned() || r.exited:
		r.readerDeadline = time.Time{}
	case r.readerDeadline.IsZero():
		r.readerDeadline = time.Now().Add(readerGrace)
	case !time.Now().Before(r.readerDeadline):
		r.hangUp(unix.SIGPIPE)
	}
}

// hangUp takes the terminal away from the command. We end by sig unless, after
// a SIGHUP, the command ends in time to have its own way.
func (r *Relay) hangUp(sig syscall.Signal) {
	if r.hungUp {
		return
	}
	r.hungUp, r.deadline = true, time.Now().Add(lastWait)
	if !r.exited || sig == unix.SIGPIPE {
		r.outcome = Outcome{Signal: sig}
	}
	foreground := r.Hosts[0].Foreground()
	for _, host := range r.Hosts {
		host.Close()
	}
	if !r.exited && foreground > 0 && foreground != r.session.PID {
		_, _ = unix.Kill(-foreground, unix.SIGHUP), unix.Kill(-foreground, unix.SIGCONT)
	}
	r.session.Release()
}

func (r *Relay) done() bool {
	if r.exited && (r.hungUp || r.terminal.Drained()) {
		return true
	}
	if sent := r.Outer.Screens[0].Total; r.serves && r.exited && !r.signalled && (r.deadline.IsZero() || sent != r.sentBefore) {
		r.deadline, r.sentBefore = time.Now().Add(stallWait), sent
	}
	return !r.deadline.IsZero() && !time.Now().Before(r.deadline)
}
