// Package ldisc is a terminal line discipline: the editing, echo, signals, flow
// control and output processing that a kernel puts between a terminal and a
// program.
//
// A [Discipline] is a state machine. It does no I/O, reads no clock, starts no
// goroutine and takes no lock, so a terminal emulator can drive it from its own
// loop. For a blocking Read and Write over a connection, use package tty.
//
//	terminal --Receive--> edit --> input queue ---Read--> program
//	                       | echo
//	                       v
//	terminal <-Transmit-- output queue <-- process <--Write-- program
//
// Signals come back from Receive as an [Event], and delays from Transmit as a
// pause. Carrying them out is the caller's job.
package ldisc

import (
	"errors"

	"github.com/ttykit/ttykit/pkg/termios"
)

var (
	// ErrWouldBlock means that a kernel would put the caller to sleep.
	ErrWouldBlock = errors.New("ldisc: operation would block")
	// ErrHangup is the result of writing after a hang-up.
	ErrHangup = errors.New("ldisc: terminal has hung up")
	// ErrDelayedSuspend asks the caller to send SIGTSTP to the foreground job.
	ErrDelayedSuspend = errors.New("ldisc: read reached the delayed-suspend character")
)

// A Discipline is the state of one terminal. It is not safe for concurrent use.
type Discipline struct {
	rules    *rules
	settings termios.Settings
	tables

	in  inputQueue
	out outputQueue
	flowState

	carriage             // the position after all the queued output
	lastDrained carriage // the position when the output queue was last empty
	arrival     arrival

	escaped bool // the previous character was a backslash under XCASE
	literal bool // the previous character was VLNEXT
	erasing bool // ECHOPRT has printed its opening backslash
	// retyping says that the input has been through ISTRIP and PARMRK already.
	retyping bool
	hungUp   bool

	event Event // gathers what the next call that returns an Event will report
}

type carriage struct {
	column     int
	lineColumn int // where the echo of the unfinished line began
}

// New returns a discipline that follows dialect's rules under the settings s,
// which are usually [Dialect.Defaults].
func New(dialect Dialect, s termios.Settings) *Discipline {
	d := &Discipline{rules: dialects[dialect].rules}
	d.SetSettings(s)
	return d
}

// Settings returns the settings in force. Typing changes FLUSHO and PENDIN, and
// SCANCODES is always off, since this is no console.
func (d *Discipline) Settings() termios.Settings { return d.settings }

// SetSettings changes the settings at once. Queued output has already been
// processed, and queued input is kept.
//
// BSD types unread input again when ICANON comes on, and that can cause an [Event].
// The next call of [Discipline.Receive] returns it, even if it is given no bytes.
func (d *Discipline) SetSettings(s termios.Settings) {
	s.Flags &^= termios.SCANCODES
	changed := d.settings.Flags ^ s.Flags
	d.settings = s
	d.buildTables()
	if changed.Has(termios.ICANON) {
		d.erasing, d.escaped = false, false
		d.literal = d.literal && d.rules.literalEnds == byLackOfIEXTEN
		d.regroupInput()
	}
	if d.on(termios.PENDIN) && d.in.open > 0 {
		d.retypePending(false)
	}
	if changed.Has(termios.IXON) && !d.on(termios.IXON) {
		d.stopped = false
	}
	if !d.on(termios.IXOFF) {
		d.unthrottle()
	}
}

// regroupInput fits unread input to a new state of ICANON.
func (d *Discipline) regroupInput() {
	switch {
	case !d.on(termios.ICANON):
		if d.rules.nTTY {
			d.in.exposeEOFs()
		}
		d.in.joinLines()
	case d.in.open == 0:
	case d.rules.onCanonical == splitAtNewlines:
		d.in.splitLines()
	case d.rules.onCanonical == typeAgain:
		d.retypePending(true)
	default:
		if d.rules.nTTY && d.in.openLine()[d.in.open-1] == 0 { // n_tty takes a final NUL for an end of file
			d.in.drop(1)
			d.in.addWaste(1)
		}
		d.in.endLine()
	}
}

// Hangup reports that the carrier has dropped. Unless CLOCAL is on, the queues
// are emptied, reads give end of file from then on, and writes fail.
func (d *Discipline) Hangup() Event {
	if d.hungUp || d.on(termios.CLOCAL) {
		return Event{}
	}
	d.flushAll()
	d.hungUp, d.urgent = true, termios.Disabled
	d.event.Signal = SIGHUP
	return d.takeEvent()
}

func (d *Discipline) on(flags termios.Flags) bool { return d.settings.Flags.Has(flags) }
