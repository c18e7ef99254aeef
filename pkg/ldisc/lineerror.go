package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// ReceiveParityError takes a byte that arrived with the wrong parity. In V7 it
// is dropped if just one of EVENP and ODDP is set, and otherwise accepted.
func (d *Discipline) ReceiveParityError(c byte) Event {
	if !d.on(termios.INPCK) {
		_, event := d.Receive([]byte{c})
		return event
	}
	if !d.listens() {
		return Event{}
	}
	d.noteLineError()
	if !d.on(termios.IGNPAR) {
		d.queueDamaged(c)
	}
	return d.takeEvent()
}

// ReceiveBreak takes a BREAK.
func (d *Discipline) ReceiveBreak() Event {
	if !d.listens() {
		return Event{}
	}
	d.noteLineError()
	switch {
	case d.on(termios.IGNBRK):
	case d.on(termios.BRKINT):
		d.raise(SIGINT)
	case d.rules.breakIsDEL && d.on(termios.ISIG):
		d.receive(del)
	default:
		d.queueDamaged(0)
	}
	return d.takeEvent()
}

// noteLineError is called for each BREAK and parity error, even one that is ignored.
func (d *Discipline) noteLineError() {
	if d.rules.errorsAreKeys {
		d.resumeOutput()
	}
}

// queueDamaged queues what POSIX has a program read in place of a damaged byte.
func (d *Discipline) queueDamaged(c byte) {
	if d.rules.errorsAreKeys && !d.on(termios.PARMRK) {
		d.receive(0)
		return
	}
	d.escaped = false
	switch admitted := d.admit(); {
	case !admitted:
	case d.on(termios.PARMRK):
		d.queueMark(c)
	default:
		d.in.add(0)
	}
}

// queueMark queues the three bytes of PARMRK. They are not echoed, so the line on the
// screen is no longer the line in the queue.
func (d *Discipline) queueMark(c byte) {
	for _, b := range [...]byte{0xff, 0, c} {
		d.in.quoteNext()
		d.in.add(b)
		if d.rules.errorsAreKeys {
			d.in.beforeOutput++
		}
	}
}
