package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// echoTyped echoes a character that is being entered, if the settings say so.
func (d *Discipline) echoTyped(c byte) {
	switch {
	case c == '\n' && (d.on(termios.ECHO) || d.on(termios.ECHONL|termios.ICANON)):
		d.put(c)
	case d.on(termios.ECHO):
		d.beginEcho()
		d.echo(c)
	}
}

// echo shows c, as ^X under ECHOCTL.
func (d *Discipline) echo(c byte) {
	if d.on(termios.ECHOCTL) && isControl(c) && c != '\t' {
		d.out.add('^', c^0x40)
		d.advance(2)
		return
	}
	d.put(c)
}

func (d *Discipline) beginEcho() {
	d.finishErasing()
	d.markLineStart()
}

// markLineStart notes where a line's echo begins, for erasing a tab later.
func (d *Discipline) markLineStart() {
	if d.in.open == 0 {
		d.lineColumn = d.column
	}
}

func (d *Discipline) reprint(c byte) {
	d.finishErasing()
	d.echo(c)
	d.put('\n')
	for _, typed := range d.in.openLine() {
		d.echo(typed)
	}
}

// awaitLiteral leaves a caret under the cursor until the next character comes.
func (d *Discipline) awaitLiteral() {
	d.literal = true
	if d.on(termios.ECHO) {
		d.finishErasing()
		if d.on(termios.ECHOCTL) {
			d.putString("^\b")
		}
	}
}
