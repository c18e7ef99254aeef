// Package relay joins the user's side to a command on a pty, in one event loop:
//
//	stdin --> Keyboard --> Terminal <--> pty <--> command
//	stdout <-- Screen <-------'
//
// It looks after the user's terminal, signals, job control and the ways of
// ending. What becomes of the bytes in between is up to the [Terminal].
package relay

import (
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Relay runs one command.
type Relay struct {
	Outer *outer.Side
	// Hosts has a pty for each of the Screens. The first is the controlling terminal.
	Hosts []*pty.Host
	// FixedSize keeps the pty from following the size of the user's terminal.
	FixedSize bool

	terminal Terminal
	session  *session.Session
	signals  *signalPipe
	serves   bool  // the command leads its session, and is not the user's own job
	reported int16 // by the session

	ending
}

// An Outcome is how a process ends: by Signal, or else with Status.
type Outcome struct {
	Status int
	Signal syscall.Signal
}

// Exit ends this process in that way.
func (o Outcome) Exit() {
	if o.Signal != 0 {
		sigstate.Die(o.Signal)
	}
	os.Exit(o.Status)
}

// foregroundCheck is how often a background relay looks whether it has been
// given the terminal. A shell's fg sends no signal to a job that is running.
const foregroundCheck = 200 * time.Millisecond

// Run starts the command, gives its session to connect, and relays until the
// command has ended and its output is out. It restores the user's terminal.
func (r *Relay) Run(spec session.Spec, connect func(*session.Session) Terminal) (_ Outcome, err error) {
	if r.signals, err = catchSignals(); err != nil {
		return Outcome{}, err
	}
	r.serves = spec.Leads
	spec.Terminal, spec.ErrorTerminal = r.Hosts[0].Slave.Name(), r.Hosts[len(r.Hosts)-1].Slave.Name()
	if r.session, err = session.Start(spec); err != nil {
		return Outcome{}, err
	}
	defer r.session.Close()
	sigstate.IgnoreReserved() // only now, or the command would inherit that
	defer r.Outer.Restore()
	r.terminal = connect(r.session)
	if err := r.Outer.Take(); err != nil {
		return Outcome{}, err
	}
	r.resize()
	for set := new(poll.Set); ; {
		if err := r.step(); err != nil {
			return Outcome{}, err
		}
		if r.done() {
			interrupted := r.endedByKey()
			if r.giveBack(); interrupted { // or a script that called us would carry on
				r.Outer.Restore()
				_ = unix.Kill(0, r.outcome.Signal)
			}
			return r.outcome, r.err
		}
		r.watch(set)
		if err := set.Wait(); err != nil {
			return Outcome{}, err
		}
	}
}

func (r *Relay) step() error {
	if sig := r.signals.next(); sig != 0 {
		r.handle(sig)
	}
	if r.reported != 0 {
		r.reported = 0
		status, err := r.session.Wait()
		if err != nil {
			return err
		}
		r.follow(status)
	}
	if r.hungUp {
		return nil
	}
	if !r.Outer.Taken() && r.awaitsForeground() && !r.Outer.InBackground() {
		r.resume()
	}
	if r.fail(r.Outer.Keyboard.Fill()); !r.hungUp {
		r.fail(r.terminal.Pump())
		r.checkUser()
	}
	return nil
}

func (r *Relay) awaitsForeground() bool { return r.Outer.ReadsKeys() }

func (r *Relay) watch(set *poll.Set) {
	r.signals.watch(set)
	set.Until(r.deadline)
	if !r.exited {
		set.Add(r.session.FD(), unix.POLLIN, &r.reported)
	}
	if r.hungUp {
		return
	}
	if !r.Outer.Taken() && r.awaitsForeground() {
		set.Until(time.Now().Add(foregroundCheck))
	} else if !r.exited || !r.Outer.Keyboard.Piped() {
		r.Outer.Keyboard.Watch(set)
	}
	for _, screen := range r.Outer.Screens {
		screen.Watch(set)
	}
	set.Until(r.readerDeadline)
	r.terminal.Watch(set)
}

func (r *Relay) resize() {
	if terminal := r.Outer.Terminal(); terminal != nil && !r.FixedSize {
		if size, err := termios.GetSize(terminal); err == nil && size.Rows > 0 && size.Columns > 0 {
			for _, host := range r.Hosts {
				_ = termios.SetSize(host.Master, size)
			}
		}
	}
}
