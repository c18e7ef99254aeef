package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// ReceiveParityError takes a byte that arrived with the wrong parity. In V7 it
// is dropped if just one of EVENP and ODDP is set, and otherwise accepted.
func (d *Discipline) ReceiveParityError(c byte) Event {
	switch {
	case !d.on(termios.INPCK):
		_, event := d.Receive([]byte{c})
		return event
	case d.on(termios.IGNPAR):
		return Event{}
	}
	return d.queueDamaged(c)
}

// ReceiveBreak takes a BREAK.
func (d *Discipline) ReceiveBreak() Event {
	switch {
	case d.hungUp || !d.on(termios.CREAD) || d.on(termios.IGNBRK):
		return Event{}
	case d.on(termios.BRKINT):
		d.raise(SIGINT)
		return d.takeEvent()
	case d.rules.breakIsDEL && d.on(termios.ISIG):
		d.receive(del)
		return d.takeEvent()
	}
	return d.queueDamaged(0)
}

// queueDamaged queues what POSIX has a program read in place of a damaged byte.
func (d *Discipline) queueDamaged(c byte) Event {
	if d.hungUp || !d.on(termios.CREAD) {
		return Event{}
	}
	d.escaped = false
	if d.admit() {
		if d.on(termios.PARMRK) {
			for _, b := range [...]byte{0xff, 0, c} {
				d.in.quoteNext()
				d.in.add(b)
			}
		} else {
			d.in.add(0)
		}
	}
	return d.takeEvent()
}
