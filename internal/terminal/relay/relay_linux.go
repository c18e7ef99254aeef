// Package relay joins the user's side to a command on a pty, in one event loop:
//
//	stdin --> Keyboard --> Terminal <--> pty <--> command
//	stdout <-- Screen <-------'
//
// It looks after the user's terminal, signals, job control and the ways of
// ending. What becomes of the bytes in between is up to the [Terminal].
package relay

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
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
	// FixedSize keeps the ptys from following the size of the user's terminal.
	FixedSize bool
	Now       func() time.Time
	// Losses say, after a run, where output was given up on.
	Losses []string

	terminal  Terminal
	answerer  Answerer
	job       job
	signals   *signalPipe
	ending    ending
	leftovers leftovers
	pipes     []brokenPipe // one for each of the Hosts
	err       error        // the first failure, which hangs the command up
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

// A Connector is given the command's session, which is nil if it has no leader, and
// returns what is to serve it. The Answerer may be nil.
type Connector func(*session.Session) (Terminal, Answerer)

// Run starts the command in a new session, and relays until it has ended and its output is
// out. It restores the user's terminal.
func (r *Relay) Run(spec session.Spec, connect Connector) (Outcome, error) {
	if err := r.prepare(&spec); err != nil {
		return Outcome{}, err
	}
	// Nothing needs undoing yet, so the signals can be caught while the leader starts.
	var catching sync.WaitGroup
	catching.Go(func() { r.signals.catch(ofInterest()) })
	s, err := session.Start(spec)
	catching.Wait()
	if err != nil {
		return Outcome{}, err
	}
	r.setJob(s.PID)
	r.job = &sessionJob{session: s, terminal: r.Hosts[0], serves: spec.Place == session.HeadOfSession}
	defer r.job.close()
	r.terminal, r.answerer = connect(s)
	return r.relay()
}

// RunInOurJob is Run for a command that stays in our session and job, and of which only
// the output is relayed.
func (r *Relay) RunInOurJob(spec session.Spec, connect Connector) (_ Outcome, err error) {
	if err := r.prepare(&spec); err != nil {
		return Outcome{}, err
	}
	// The signals that are ignored stay so until the command has inherited that.
	r.signals.catch(ofInterest()&^realTime&^spec.Signals.Ignored | sigstate.Of(unix.SIGCHLD))
	runtime.LockOSThread() // for the witness; any earlier, it would slow the catching
	defer runtime.UnlockOSThread()
	shared := &sharedJob{signals: r.signals}
	shared.gate, spec, err = session.NewGate(spec)
	if err != nil {
		return Outcome{}, err
	}
	defer func() { err = errors.Join(err, shared.gate.Close()) }()
	var s *session.Session
	if spec.Service == 0 {
		job, err := startChildJob(spec, shared)
		if err != nil {
			return Outcome{}, err
		}
		r.job = job
	} else {
		job, err := startTrappedJob(spec, shared)
		if err != nil {
			return Outcome{}, err
		}
		r.job, s = job, job.led.session
	}
	defer r.job.close()
	r.setJob(unix.Getpgrp())
	r.terminal, r.answerer = connect(s)
	return r.relay()
}

// prepare sets up the parts, and opens the terminals for the spec.
func (r *Relay) prepare(spec *session.Spec) (err error) {
	r.ending = ending{now: r.Now, serves: spec.Place == session.HeadOfSession}
	r.leftovers.now = r.Now
	for _, host := range r.Hosts {
		r.pipes = append(r.pipes, brokenPipe{host: host, now: r.Now})
	}
	spec.Terminals, err = session.OpenTerminals(r.Hosts[0], r.Hosts[len(r.Hosts)-1])
	if err != nil {
		return err
	}
	r.signals, err = newSignalPipe()
	return err
}

func (r *Relay) setJob(group int) {
	for _, host := range r.Hosts {
		host.SetJob(group)
	}
}

func (r *Relay) relay() (Outcome, error) {
	sigstate.IgnoreReserved() // only now, or the command would inherit that
	defer r.Outer.Restore()
	if r.answerer == nil {
		r.answerer = noAnswerer{}
	}
	defer r.answerer.Close()
	if err := r.Outer.Take(); err != nil {
		return Outcome{}, err
	}
	r.resize()
	if err := r.loop(); err != nil {
		return Outcome{}, err
	}
	if r.ending.stalled {
		r.Losses = append(r.Losses, fmt.Sprintf("the line has taken no output for %v, so the last of it is lost", stallWait))
	}
	if r.ending.state == finished {
		r.returnToShell()
		r.awaitPorts()
	}
	return r.ending.outcome, r.err
}

func (r *Relay) loop() error {
	var set poll.Set
	for {
		if sig := r.signals.next(); sig != 0 {
			r.handle(sig)
		}
		if err := r.followCommand(); err != nil {
			return err
		}
		if r.ending.state == lingering && r.leftovers.isDue() {
			r.lookAtLeftovers()
		}
		if r.ending.state.hasTerminal() {
			r.moveBytes()
		}
		r.ending.advance(r.ending.state == draining && r.terminal.Drained(), r.Outer.Written())
		if r.ending.state.isFinal() {
			return nil
		}
		r.watch(&set)
		if err := set.Wait(); err != nil {
			return err
		}
	}
}

func (r *Relay) followCommand() error {
	status, found, err := r.job.status()
	switch {
	case !found:
	case status.Stopped():
		r.stopWithCommand(status.StopSignal())
	default:
		r.ending.commandEnded(status)
		r.leftovers.begin(r.Outer.Written())
	}
	return err
}

// lookAtLeftovers ends the writing, unless the command has left a filter to finish.
func (r *Relay) lookAtLeftovers() {
	heldUp := slices.ContainsFunc(r.Outer.Screens, func(s *outer.Screen) bool { return !s.Idle() })
	processes := r.job.leftovers()
	seen := lookAt(processes)
	if over := r.leftovers.note(seen, r.Outer.Written(), heldUp); !over {
		return
	}
	if r.leftovers.ranOutOfTime() && slices.ContainsFunc(processes, r.hasOurTerminal) {
		r.Losses = append(r.Losses, seen.loss())
	}
	r.ending.writersEnded()
	for _, host := range r.Hosts {
		host.HoldWriters(pty.CommandEnded, true)
		host.Output.Recheck()
	}
	r.Outer.Finish()
	r.terminal.Finish()
}

// hasOurTerminal reports whether a process's standard output or error is one of the ptys.
func (r *Relay) hasOurTerminal(p proc.Process) bool {
	return slices.ContainsFunc(r.Hosts, func(h *pty.Host) bool { return p.WritesTo(h.Slave.Name()) })
}

func (r *Relay) moveBytes() {
	if r.Outer.AwaitsKeys() && !r.Outer.InBackground() {
		r.resume()
	}
	r.check(r.Outer.Keyboard.Fill())
	if r.ending.state.hasTerminal() {
		r.check(r.terminal.Pump())
		r.checkScreens()
	}
}

// check hangs the command up if err is not nil.
func (r *Relay) check(err error) {
	switch {
	case err == nil:
	case errors.Is(err, ErrHangup): // the user is still there, and can wait for the command
		r.hangUp(unix.SIGHUP)
		r.ending.waitForCommand()
		r.Outer.Restore()
	case errors.Is(err, outer.ErrHungUp):
		r.hangUp(unix.SIGHUP)
	case r.err == nil:
		r.err = err
		r.hangUp(unix.SIGHUP)
	}
}

// checkScreens acts on output that has nowhere to go. That the reader of standard error
// has left matters only once something has been lost.
func (r *Relay) checkScreens() {
	for i, screen := range r.Outer.Screens {
		r.check(screen.Err())
		switch {
		case !r.ending.state.hasTerminal():
		case screen.IsTerminal():
			if screen.Lost() || (i == 0 && screen.Abandoned()) {
				r.hangUp(unix.SIGHUP)
			}
		case r.job.outlivesReader() && r.ending.state == running:
			r.followReader(screen, &r.pipes[i])
		case screen.Lost():
			r.hangUp(unix.SIGPIPE)
		case r.ending.state != running:
			r.pipes[i].follow(false) // what the command has left running may write, and find out
		case i > 0:
		case !screen.Abandoned():
			r.ending.readerIsThere()
		default:
			r.ending.readerLeft()
			if r.ending.isPast(r.ending.readerDeadline) {
				r.hangUp(unix.SIGPIPE)
			}
		}
	}
}

// followReader ends those who write to a screen whose reader has left.
func (r *Relay) followReader(screen *outer.Screen, pipe *brokenPipe) {
	pipe.follow(screen.Abandoned())
	if !pipe.isDue() {
		return
	}
	if mustHangUp := pipe.endWriters(r.job.foreground()); mustHangUp {
		r.hangUp(unix.SIGPIPE)
	}
}

// hangUp takes the terminal away from the command.
func (r *Relay) hangUp(sig syscall.Signal) {
	if !r.ending.state.hasTerminal() {
		return
	}
	r.ending.hangUp(sig)
	foreground := r.Hosts[0].Foreground()
	for _, host := range r.Hosts {
		host.Close()
	}
	r.answerer.Close()
	if r.ending.state == hungUp {
		r.job.hangUp(foreground)
	}
	if r.job.outlivesReader() {
		r.ending.waitForCommand()
	}
}

func (r *Relay) watch(set *poll.Set) {
	r.signals.watch(set)
	set.Until(r.ending.deadline)
	set.Until(r.ending.readerDeadline)
	if r.ending.state == lingering {
		set.Until(r.leftovers.next)
	}
	if r.ending.state.hasCommand() {
		r.job.watch(set)
	}
	if !r.ending.state.hasTerminal() {
		return
	}
	if r.Outer.AwaitsKeys() {
		set.Until(r.Now().Add(foregroundCheck))
	} else {
		r.Outer.Keyboard.Watch(set)
	}
	for i, screen := range r.Outer.Screens {
		screen.Watch(set)
		r.pipes[i].watch(set)
	}
	r.terminal.Watch(set)
}

func (r *Relay) resize() {
	terminal := r.Outer.Terminal()
	if terminal == nil || r.FixedSize {
		return
	}
	size, err := termios.GetSize(terminal)
	before, _ := termios.GetSize(r.Hosts[0].Master)
	if err != nil || size.Rows == 0 || size.Columns == 0 {
		return
	}
	for _, host := range r.Hosts {
		_ = termios.SetSize(host.Master, size)
	}
	if size != before && r.ending.state == running {
		r.job.resized()
	}
}
