package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// awaitLiteral takes the literal-next character c. It usually leaves a caret under
// the cursor until the next character comes.
func (d *Discipline) awaitLiteral(c byte) {
	d.literal = true
	if !d.on(termios.ECHO) {
		return
	}
	if !d.rules.slashAwaitsText {
		d.finishErasing()
	}
	switch {
	case d.rules.showsLiteralKey && !d.on(termios.ECHOE):
		d.echo(c)
	case d.rules.showsLiteralKey, d.on(termios.ECHOCTL):
		d.putString("^\b")
	}
}

// takeLiteral reports whether the character that has just come is quoted.
func (d *Discipline) takeLiteral() bool {
	pending := d.literal
	d.literal = false
	return pending && (d.rules.literalEnds != byLackOfIEXTEN || d.on(termios.IEXTEN))
}

// receiveLiteral takes a character that has been quoted.
func (d *Discipline) receiveLiteral(c byte) {
	d.resumeOutput()
	if d.admitText(c) {
		d.enterLiteral(c)
	}
}

// enterLiteral is enter for a character that has lost its special meaning.
func (d *Discipline) enterLiteral(c byte) {
	d.echoEntering(c, true)
	d.in.quoteNext()
	d.queueInput(c)
}
