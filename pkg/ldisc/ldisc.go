// Package ldisc is a terminal line discipline: the editing, echo, signals, flow
// control and output processing that a kernel puts between a terminal and a
// program.
//
// A [Discipline] is a state machine. It does no I/O, reads no clock, starts no
// goroutine and takes no lock, so a terminal emulator or an SSH server can
// drive it from its own loop:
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
)

// A Discipline is the state of one terminal. It is not safe for concurrent use.
type Discipline struct {
	rules    *rules
	settings termios.Settings
	tables

	in  inputQueue
	out outputQueue
	flowState

	column     int  // where the carriage is
	lineColumn int  // where the echo of the unfinished line began
	literal    bool // the previous character was VLNEXT
	erasing    bool // ECHOPRT has printed its opening backslash
	hungUp     bool

	event Event // gathers what the current call will report
}

// New returns a discipline that follows dialect's rules under the settings s,
// which are usually [Dialect.Defaults].
func New(dialect Dialect, s termios.Settings) *Discipline {
	d := &Discipline{rules: &dialects[dialect].rules, settings: s}
	d.buildTables()
	return d
}

// Settings returns the settings in force.
func (d *Discipline) Settings() termios.Settings { return d.settings }

// SetSettings changes the settings at once. Queued output has already been
// processed, and queued input is kept as it was edited.
func (d *Discipline) SetSettings(s termios.Settings) {
	changed := d.settings.Flags ^ s.Flags
	d.settings = s
	d.buildTables()
	if changed.Has(termios.ICANON) {
		d.literal, d.erasing = false, false
		if d.on(termios.ICANON) {
			d.in.splitLines()
		} else {
			d.in.joinLines()
		}
	}
	if changed.Has(termios.IXON) && !d.on(termios.IXON) {
		d.stopped = false
	}
	if !d.on(termios.IXOFF) {
		d.unthrottle()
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
