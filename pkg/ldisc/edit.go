package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// edit takes one character as POSIX drivers do, editing the line as it is typed.
func (d *Discipline) edit(c byte) {
	escaped := d.escaped
	d.escaped = false
	switch k := d.keys[c]; {
	case k.any(keyEditing):
		d.editKey(c, k)
	case k.any(keyEndsLine):
		d.endLine(c, k)
	case escaped && (c == '\\' || unescape(c) != 0):
		d.in.drop(1)
		if c != '\\' {
			d.echoTyped(c)
			c = unescape(c)
		}
		d.queueInput(c)
	default:
		if d.admitText(c) {
			d.enter(c)
			d.escaped = c == '\\' && d.on(termios.XCASE|termios.ICANON)
		}
	}
}

// editKey carries out an editing key: an erase or kill, literal-next, reprint or
// status.
func (d *Discipline) editKey(c byte, k keys) {
	switch {
	case k.any(keyErase | keyWordErase | keyKill):
		d.erase(c, k)
	case k.any(keyLiteral):
		d.awaitLiteral(c)
	case k.any(keyReprint):
		d.reprint()
	default:
		d.askStatus()
	}
}

func (d *Discipline) endLine(c byte, k keys) {
	if d.rules.overflow != dropInLongLine { // under that rule a full line can still be ended
		if !d.admit() {
			return
		}
	}
	if d.on(termios.ECHO) && !d.rules.nTTY {
		d.finishErasing()
	}
	switch {
	case k.any(keyNewline):
		d.echoTyped(c)
		d.in.add(c)
	case k.any(keyEOF):
		d.echoEOF(c)
		d.in.addWaste(1)
	default:
		if d.on(termios.ECHO) {
			d.markLineStart()
			d.echo(c)
		}
		d.queueInput(c)
	}
	d.in.endLine()
}

// enter queues and echoes a character that has no special meaning.
func (d *Discipline) enter(c byte) {
	d.echoTyped(c)
	d.queueInput(c)
}

func (d *Discipline) queueInput(c byte) {
	if c == 0xff && d.on(termios.PARMRK) && !d.retyping {
		d.in.add(c) // doubled, so as not to look like a mark
	}
	d.in.add(c)
}
