package ldisc

import "fmt"

// An Event is what the caller has to do, or know, after input has arrived.
// The zero Event is "nothing".
type Event struct {
	// Signal is to be sent to the foreground job.
	Signal Signal
	// Status asks for a line about the foreground job: see [Discipline.Announce].
	Status bool
	// These say that a queue was emptied. A caller with a buffer of its own in
	// that direction empties it too.
	FlushedInput, FlushedOutput bool
	// Lost counts the bytes of input that the input limit threw away.
	Lost int
}

// A Signal is a signal that a terminal raises. The values are not any system's
// numbers, and zero is no signal.
type Signal uint8

// The signals.
const (
	SIGHUP Signal = iota + 1
	SIGINT
	SIGQUIT
	SIGTSTP
	SIGINFO
)

var signalNames = [...]string{"none", "SIGHUP", "SIGINT", "SIGQUIT", "SIGTSTP", "SIGINFO"}

// String gives the name in C, such as "SIGINT".
func (s Signal) String() string {
	if int(s) >= len(signalNames) {
		return fmt.Sprintf("Signal(%d)", uint8(s))
	}
	return signalNames[s]
}

func (d *Discipline) takeEvent() Event {
	event := d.event
	d.event = Event{}
	return event
}
