package ldisc

// An Event is what the caller has to do, or know, after input has arrived.
// The zero Event is "nothing".
type Event struct {
	// Signal is to be sent to the foreground job.
	Signal Signal
	// Flushed says that both queues were emptied. A caller with buffers of its
	// own, in either direction, empties those too.
	Flushed bool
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
)

var signalNames = [...]string{"none", SIGHUP: "SIGHUP", SIGINT: "SIGINT", SIGQUIT: "SIGQUIT", SIGTSTP: "SIGTSTP"}

// String gives the name in C, such as "SIGINT".
func (s Signal) String() string { return signalNames[s] }

func (d *Discipline) takeEvent() Event {
	event := d.event
	d.event = Event{}
	return event
}
