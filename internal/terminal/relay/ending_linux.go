package relay

import (
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// A state says how far the relay has got towards its end.
//
//	running --command ends--> lingering --> draining --output is out, or given up--> finished
//	   |                          |            |
//	hang-up                    hang-up      hang-up
//	   v                          v            v
//	hungUp --command ends, or is given up on--> cutOff
type state uint8

const (
	running   state = iota
	lingering       // the command has ended, and what it has left running may still write
	draining        // no more can be written, and the output is on its way
	hungUp          // the command has lost its terminal, and has yet to end
	finished
	cutOff
)

// hasTerminal reports whether the ptys are still open.
func (s state) hasTerminal() bool { return s != hungUp && s != cutOff }

// hasCommand reports whether we still wait for the command to end.
func (s state) hasCommand() bool { return s == running || s == hungUp }

// hasOnlyOutput reports whether the command has ended, and its output is being waited for.
func (s state) hasOnlyOutput() bool { return s == lingering || s == draining }

func (s state) isFinal() bool { return s == finished || s == cutOff }

const (
	// readerGrace lets a command that has said all it had end by itself, with
	// its own status, although its reader has left.
	readerGrace = 200 * time.Millisecond
	// lastWait bounds the wait for a command that was hung up, and for the
	// output of one that was killed through us.
	lastWait = time.Second
	// interruptWait bounds the wait for output after an interrupt, which at a
	// terminal would have discarded it.
	interruptWait = 100 * time.Millisecond
	// stallWait is how long a served line may take nothing after its session has ended.
	stallWait = 3 * time.Second
)

// An ending decides when the relay ends, and with what outcome. It only keeps the
// state: the relay tells it what has happened, and acts on the change.
type ending struct {
	now func() time.Time
	// serves says that the command is a login session on a line, as [session.HeadOfSession]
	// asks for. No shell is behind us, and there may be nobody at the far end.
	serves bool

	state     state
	outcome   Outcome // final once the state is
	signalled bool    // we have passed a signal on to the command
	stalled   bool    // stallWait has run out

	deadline       time.Time // when to give up on the present state, or zero
	readerDeadline time.Time // when readerGrace is over, or zero if the reader is there
	written        int64     // the output so far, when the deadline was last put off
}

func (e *ending) giveUpIn(d time.Duration) { e.deadline = e.now().Add(d) }

func (e *ending) isPast(deadline time.Time) bool {
	return !deadline.IsZero() && !e.now().Before(deadline)
}

// commandEnded takes the command's status for our own, unless its reader had left.
func (e *ending) commandEnded(status unix.WaitStatus) {
	outcome := Outcome{Status: status.ExitStatus()}
	if status.Signaled() {
		outcome = Outcome{Signal: status.Signal()}
	}
	if e.state == hungUp {
		e.state = cutOff
		if e.outcome.Signal != unix.SIGPIPE {
			e.outcome = outcome
		}
		return
	}
	e.state, e.outcome, e.readerDeadline = lingering, outcome, time.Time{}
	switch {
	case !e.signalled || outcome.Signal == 0:
	case outcome.Signal == unix.SIGINT || outcome.Signal == unix.SIGQUIT:
		e.giveUpIn(interruptWait)
	default:
		e.giveUpIn(lastWait)
	}
}

// writersEnded is told that no more output will be written.
func (e *ending) writersEnded() { e.state = draining }

// interrupted gives up on the output of a command that has ended.
func (e *ending) interrupted(sig syscall.Signal) { e.state, e.outcome = finished, Outcome{Signal: sig} }

// hangUp is told that the user's side has gone: sig is SIGHUP for a terminal, and
// SIGPIPE for the reader of a pipe. We end by sig, except that after SIGHUP a command
// that ends in time has its own way.
func (e *ending) hangUp(sig syscall.Signal) {
	if e.state == running || sig == unix.SIGPIPE {
		e.outcome = Outcome{Signal: sig}
	}
	e.readerDeadline = time.Time{}
	if e.state != running {
		e.state = cutOff
		return
	}
	e.state = hungUp
	e.giveUpIn(lastWait)
}

// waitForCommand lifts the bound that hangUp has set.
func (e *ending) waitForCommand() { e.deadline = time.Time{} }

// readerLeft is told each time that the reader of the output is seen to have left.
func (e *ending) readerLeft() {
	if e.state == running && e.readerDeadline.IsZero() {
		e.readerDeadline = e.now().Add(readerGrace)
	}
}

// readerIsThere undoes readerLeft: a FIFO can be opened again.
func (e *ending) readerIsThere() { e.readerDeadline = time.Time{} }

// advance ends a state that waits, if its wait is over. drained says that all output
// is out, and written is how much that has been.
func (e *ending) advance(drained bool, written int64) {
	progressed := e.deadline.IsZero() || written != e.written
	if e.state == draining && e.serves && !e.signalled && progressed {
		e.written = written
		e.giveUpIn(stallWait)
	}
	switch {
	case e.state == draining && drained:
		e.state = finished
	case e.state.hasOnlyOutput() && e.isPast(e.deadline):
		e.state, e.stalled = finished, !e.signalled
	case e.state == hungUp && e.isPast(e.deadline):
		e.state = cutOff
	}
}
