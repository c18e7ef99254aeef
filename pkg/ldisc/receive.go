package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// Receive takes bytes from the terminal, and returns how many.
//
// It stops after a byte that ends a line or causes an Event, and before one
// that would hold or discard earlier echo. Act on the Event, call Transmit, and
// offer the rest again.
//
// It takes nothing at all only where Linux and MINIX make the terminal wait:
// when the queue is [Discipline.InputFull] of what the program could read. Offer the
// bytes again after a Read.
func (d *Discipline) Receive(p []byte) (n int, event Event) {
	if !d.listens() {
		return len(p), Event{}
	}
	if d.holdsBack(p) {
		d.obeyWaitingFlowKeys(p)
		return 0, Event{}
	}
	if len(p) > 0 {
		d.settings.Flags &^= termios.PENDIN // SetSettings has retyped all that was pending
	}
	lines := d.in.lines.len()
	for n < len(p) && (n == 0 || d.event == (Event{})) && d.in.lines.len() == lines {
		if run := d.receivePlain(p[n:]); run > 0 {
			n += run
			continue
		}
		if n > 0 && d.wantsTransmitBefore(p[n]) {
			break
		}
		d.receive(p[n])
		n++
	}
	return n, d.takeEvent()
}

func (d *Discipline) listens() bool { return !d.hungUp && d.on(termios.CREAD) }

func (d *Discipline) wantsTransmitBefore(c byte) bool {
	return d.earlyKeys(d.stripAndFold(c)).any(keyFlow|keySignal|keyDiscard) || d.InputFull() || d.mustThrottle() ||
		d.OutputQueued() > queueLimit/2
}

// InputEmpty reports whether the input queue holds nothing, not even part of a line.
func (d *Discipline) InputEmpty() bool {
	return d.in.slots() == 0 && d.in.lines.len() == 0 && !d.literal
}

// receivePlain is the short cut through receive for a run of ordinary text.
func (d *Discipline) receivePlain(p []byte) int {
	if d.literal || d.erasing || d.escaped || d.stopped || d.on(termios.FLUSHO) || d.in.endsInBackslash() {
		return 0
	}
	room := d.room()
	if d.on(termios.IXOFF) && !d.throttled {
		room = d.rules.highWater - d.in.slots()
	}
	p = p[:max(0, min(len(p), room))]
	p = p[:d.plainIn.span(p)]
	if len(p) == 0 {
		return 0
	}
	d.markLineStart()
	if d.on(termios.ECHO) {
		d.rememberWidths(d.in.open, len(p), 1)
		d.putPlain(p)
	}
	d.in.add(p...)
	return len(p)
}

func (d *Discipline) isPlainInput(c byte) bool {
	mapped, keep := d.mapNewline(c)
	unchanged := keep && mapped == c && d.stripAndFold(c) == c && d.fold(c) == c
	quotesNext := c == '\\' && (d.rules.editsLate || d.on(termios.XCASE))
	special := d.keys[c] != 0 || (c == 0xff && d.settings.Flags&(termios.PARMRK|termios.ECHO) != 0) || quotesNext
	echoIsPlain := !d.on(termios.ECHO) || d.plainOut.has[c]
	return unchanged && !special && echoIsPlain
}

// receive takes one byte through the stages of input, in the drivers' order.
func (d *Discipline) receive(c byte) {
	d.throttle()
	c = d.stripAndFold(c)
	quoted := d.takeLiteral()
	switch k := d.earlyKeys(c); {
	case quoted:
		d.receiveLiteral(c)
	case k.any(keyFlow):
		d.flowKey(k)
	case k.any(keySignal):
		d.signalKey(c, k)
	case k.any(keyDiscard):
		d.discardKey(c)
	default:
		d.resumeOutput()
		d.receiveText(c)
	}
}

// earlyKeys returns the jobs that c has where flow and signal characters are looked for.
func (d *Discipline) earlyKeys(c byte) keys {
	if !d.rules.mapsBeforeSignals {
		return d.keys[c]
	}
	if mapped, keep := d.mapNewline(c); keep {
		return d.keys[mapped]
	}
	return 0
}

func (d *Discipline) receiveText(typed byte) {
	switch c, keep := d.mapNewline(typed); {
	case !keep:
	case d.rules.editsLate:
		if d.admit() {
			d.editV7(d.fold(c))
		}
	case d.rules.nTTY && c == '\n' && typed == c && !d.on(termios.ICANON):
		d.enterLiteral(c) // n_tty echoes NL as a new line only if it was typed as CR
	default:
		d.edit(c)
	}
}

// stripAndFold applies ISTRIP and IUCLC, which come before any special character
// is looked for. V7 folds later, and Linux only under IEXTEN.
func (d *Discipline) stripAndFold(c byte) byte {
	if d.on(termios.ISTRIP) && !d.retyping {
		c &= 0x7f
	}
	if d.rules.editsLate || (d.rules.nTTY && !d.on(termios.IEXTEN)) {
		return c
	}
	return d.fold(c)
}

func (d *Discipline) fold(c byte) byte {
	if d.on(termios.IUCLC) && d.isUpper(c) {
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
