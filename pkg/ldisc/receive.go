package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// Receive takes bytes from the terminal, and returns how many: at least one,
// unless p is empty.
//
// It stops after a byte that ends a line or causes an Event, and before one
// that would hold or discard earlier echo. Act on the Event, call Transmit, and
// offer the rest again.
func (d *Discipline) Receive(p []byte) (n int, event Event) {
	if d.hungUp || !d.on(termios.CREAD) {
		return len(p), Event{}
	}
	lines := d.in.lines.len()
	for n < len(p) && d.event == (Event{}) && d.in.lines.len() == lines {
		if run := d.receivePlain(p[n:]); run > 0 {
			n += run
			continue
		}
		if n > 0 && (d.keys[d.strip(p[n])].any(keyFlow|keySignal) || d.Full() || d.mustThrottle()) {
			break
		}
		d.receive(p[n])
		n++
	}
	return n, d.takeEvent()
}

// Empty reports whether the input queue holds nothing, not even part of a line.
func (d *Discipline) Empty() bool { return d.in.slots() == 0 && d.in.lines.len() == 0 && !d.literal }

// Full reports whether one more typed byte would exceed the input limit. A
// caller that can hold input back should then wait for the program to read.
func (d *Discipline) Full() bool { return d.in.slots() >= d.rules.inputLimit }

// receivePlain is the short cut through receive for a run of ordinary text.
func (d *Discipline) receivePlain(p []byte) int {
	if d.literal || d.erasing || d.stopped || d.in.endsInBackslash() {
		return 0
	}
	limit := d.rules.inputLimit
	if d.on(termios.IXOFF) && !d.throttled {
		limit = d.rules.highWater
	}
	p = p[:max(0, min(len(p), limit-d.in.slots()))]
	p = p[:span(p, &d.plainIn)]
	if len(p) > 0 && d.on(termios.ECHO) {
		d.markLineStart()
		d.putPlain(p)
	}
	d.in.add(p...)
	return len(p)
}

func (d *Discipline) isPlainInput(c byte) bool {
	mapped, keep := d.mapNewline(c)
	return keep && mapped == c && d.keys[c] == 0 && d.strip(c) == c && d.fold(c) == c &&
		c != '\\' && (c != 0xff || !d.on(termios.PARMRK)) &&
		(!d.on(termios.ECHO) || d.plainOut[c])
}

// receive takes one byte through the stages of input, in the drivers' order.
func (d *Discipline) receive(c byte) {
	d.throttle()
	c = d.strip(c)
	if d.literal {
		d.literal = false
		d.restartOnAny()
		if d.admit() {
			d.enterLiteral(c)
		}
		return
	}
	if k := d.keys[c]; k.any(keyFlow) {
		d.flowKey(k)
		return
	} else if k.any(keySignal) {
		d.signalKey(c, k)
		return
	}
	d.restartOnAny()
	c, keep := d.mapNewline(c)
	if !keep || !d.admit() {
		return
	}
	c = d.fold(c)
	switch {
	case !d.on(termios.ICANON):
		d.enter(c)
	case d.rules.quoting:
		d.editV7(c, d.keys[c])
	}
}

func (d *Discipline) strip(c byte) byte {
	if d.on(termios.ISTRIP) {
		c &= 0x7f
	}
	return c
}

func (d *Discipline) fold(c byte) byte {
	if isUpper(c) && d.on(termios.IUCLC) && (d.rules.lateFold || d.on(termios.IEXTEN)) {
		c += caseBit
	}
	return c
}

func (d *Discipline) mapNewline(c byte) (mapped byte, keep bool) {
	switch {
	case c == '\r' && d.on(termios.IGNCR):
		return c, false
	case c == '\r' && d.on(termios.ICRNL):
		return '\n', true
	case c == '\n' && d.on(termios.INLCR):
		return '\r', true
	}
	return c, true
}

// admit applies the input limit, and reports whether the new byte survives.
// Under TANDEM, V7 empties the queues before it looks at the byte, which
// therefore finds room.
func (d *Discipline) admit() bool {
	if !d.Full() {
		return true
	}
	d.event.Lost += d.in.data.len()
	d.flushAll()
	if d.on(termios.IXOFF) {
		return true
	}
	d.event.Lost++
	return false
}

// enter queues and echoes a character that has no special meaning.
func (d *Discipline) enter(c byte) {
	d.echoTyped(c)
	d.queue(c)
}

func (d *Discipline) enterLiteral(c byte) {
	if d.on(termios.ECHO) {
		d.beginEcho()
		d.echo(c)
	}
	d.queue(c)
}

func (d *Discipline) queue(c byte) {
	if c == 0xff && d.on(termios.PARMRK) {
		d.in.add(c) // doubled, so as not to look like a mark
	}
	d.in.add(c)
}
