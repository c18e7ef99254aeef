package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// InputFull reports whether one more typed byte would exceed the input limit. A
// caller that can hold input back should then wait for the program to read.
func (d *Discipline) InputFull() bool { return d.room() <= 0 }

func (d *Discipline) room() int {
	if d.rules.nTTY && d.on(termios.PARMRK) { // a marked byte takes three slots
		return d.rules.inputLimit - 2 - d.in.slots()
	}
	return d.rules.inputLimit - d.in.slots()
}

// holdsBack reports whether the dialect leaves the input p with the sender.
func (d *Discipline) holdsBack(p []byte) bool {
	switch d.rules.overflow {
	case dropInLines:
		return d.InputFull() && !d.on(termios.ICANON) && len(p) > 0 && d.needsRoom(p[0])
	case dropInLongLine:
		return d.InputFull() && (!d.on(termios.ICANON) || d.in.lines.len() > 0)
	}
	return false
}

// needsRoom reports whether c would be queued outside canonical mode.
func (d *Discipline) needsRoom(c byte) bool {
	return d.literal || !d.earlyKeys(d.stripAndFold(c)).any(keyFlow|keySignal|keyDiscard|keyEditing)
}

// admit applies the input limit, and reports whether the new byte survives.
func (d *Discipline) admit() bool {
	switch rule := d.rules.overflow; {
	case d.in.slots() < d.rules.inputLimit:
		return true
	case rule == flushAlways, rule == flushOrRing && !d.on(termios.IMAXBEL):
		d.event.Lost += d.in.data.len()
		d.flushAll()
		// Under TANDEM, V7 empties the queues before it looks at the byte.
		if rule == flushAlways && d.on(termios.IXOFF) {
			return true
		}
	case d.on(termios.IMAXBEL):
		d.out.addByte('\a')
	}
	d.event.Lost++
	return false
}

// admitText is admit for ordinary text, which n_tty echoes even as it drops it.
func (d *Discipline) admitText(c byte) bool {
	if d.admit() {
		return true
	}
	if d.rules.nTTY && !d.on(termios.IMAXBEL) {
		d.echoEntering(c, false)
	}
	return false
}
