package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// echoTyped echoes a character that is being entered, if the settings say so.
func (d *Discipline) echoTyped(c byte) {
	switch {
	case c == '\n' && (d.on(termios.ECHO) || d.on(termios.ECHONL|termios.ICANON)):
		d.put(c)
	default:
		d.echoEntering(c, false)
	}
}

// echoEntering echoes the character that is about to join the open line, if ECHO is on.
func (d *Discipline) echoEntering(c byte, quoted bool) {
	if !d.on(termios.ECHO) {
		d.markLineStart()
		return
	}
	d.finishErasing()
	d.markLineStart()
	d.echoAt(d.in.open, c, quoted)
}

// echoAt shows c as the character at index i of the open line.
func (d *Discipline) echoAt(i int, c byte, quoted bool) {
	width := d.echoWidth(c, quoted)
	if d.isBareTab(c, quoted) {
		width = toTabStop(d.column)
	}
	d.rememberWidths(i, 1, width)
	d.echoAs(c, quoted)
}

// echo shows c, as ^X under ECHOCTL.
func (d *Discipline) echo(c byte) { d.echoAs(c, false) }

func (d *Discipline) echoAs(c byte, quoted bool) {
	switch {
	case d.needsCaret(c, quoted):
		d.out.add('^', c^0x40)
		d.advance(2)
	case c == 0xff && d.rules.nTTY: // n_tty's echo buffer escapes this byte, and sends it unprocessed
		d.out.addByte(c)
		d.advance(1)
	case c == '\t' && d.rules.echoesTabAsSpaces && d.on(termios.ICANON):
		d.putString(tabOfSpaces[:toTabStop(d.column)])
	default:
		d.put(c)
	}
}

func (d *Discipline) needsCaret(c byte, quoted bool) bool {
	if !d.on(termios.ECHOCTL) || !isControl(c) {
		return false
	}
	echoesAsItself := c == '\t' || (c == '\n' && d.rules.caretsQuoted) || (c == '\r' && d.rules.echoesReturn)
	return !echoesAsItself || (quoted && d.rules.caretsQuoted)
}

// markLineStart notes where a line's echo begins, for erasing a tab later.
func (d *Discipline) markLineStart() {
	if d.in.open == 0 && (d.on(termios.ECHO) || d.rules.widths == widthFromCursor) {
		d.lineColumn = d.column
	}
}

// echoEOF shows the end-of-file character, in the dialects that do. It leaves the
// cursor on the caret, where the next prompt will cover it.
func (d *Discipline) echoEOF(c byte) {
	if d.on(termios.ECHO) && d.rules.echoesEOF {
		d.echo(c)
		for range d.echoWidth(c, false) {
			d.put('\b')
		}
	}
}
