package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// reprint shows the unfinished line afresh, if ECHO is on.
func (d *Discipline) reprint() {
	if d.rules.reprintsOnlyText && (d.in.open == 0 || !d.on(termios.ICANON)) {
		return
	}
	d.in.beforeOutput, d.in.widths = 0, d.in.widths[:0]
	if d.rules.widths == widthFromCursor {
		d.lineColumn = 0
	}
	if !d.on(termios.ECHO) {
		return
	}
	d.announceReprint()
	for i, typed := range d.in.openLine() {
		d.echoAt(i, typed, d.in.isQuoted(i))
	}
}

// announceReprint shows the reprint character, and moves to a new row.
func (d *Discipline) announceReprint() {
	d.abandonErasing()
	if c, ok := d.settings.Chars[termios.VREPRINT].Byte(); ok {
		d.echo(c)
	}
	if d.rules.reprintReturns {
		d.put('\r')
	}
	d.put('\n')
}
