package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// editKey carries out one of keyEditing.
func (d *Discipline) editKey(c byte, k keys) {
	switch {
	case k.any(keyErase | keyWordErase | keyKill):
		d.erase(c, k)
	case k.any(keyLiteral):
		d.awaitLiteral()
	default:
		d.reprint(c)
	}
}

func (d *Discipline) erase(c byte, k keys) {
	if d.in.open == 0 {
		return
	}
	switch {
	case k.any(keyErase):
		d.eraseChar(c)
	case k.any(keyWordErase):
		d.eraseWord()
	default:
		d.killLine(c)
	}
	if d.in.open == 0 && d.on(termios.ECHO) {
		d.finishErasing()
	}
}

func (d *Discipline) eraseChar(c byte) {
	last := d.lastChar()
	switch {
	case last == nil:
	case d.on(termios.ECHO) && !d.on(termios.ECHOE) && !d.on(termios.ECHOPRT):
		d.in.drop(len(last))
		d.echo(c)
	default:
		d.rubOut(last)
	}
}

// eraseWord removes the last word and whatever follows it.
func (d *Discipline) eraseWord() {
	inWord := false
	for last := d.lastChar(); last != nil; last = d.lastChar() {
		if inWord && !isWord(last[0]) {
			return
		}
		inWord = isWord(last[0])
		d.rubOut(last)
	}
}

// wipesLine reports whether kill takes the line off the screen.
func (d *Discipline) wipesLine() bool {
	return d.on(termios.ECHO | termios.ECHOE | termios.ECHOK | termios.ECHOKE)
}

func (d *Discipline) killLine(c byte) {
	if d.wipesLine() {
		for last := d.lastChar(); last != nil; last = d.lastChar() {
			d.rubOut(last)
		}
		return
	}
	d.in.drop(d.in.open)
	if d.on(termios.ECHO) {
		d.finishErasing()
		d.echo(c)
		if d.on(termios.ECHOK) {
			d.put('\n')
		}
	}
}

// lastChar returns the last whole character of the open line, or nil.
func (d *Discipline) lastChar() []byte {
	text := d.in.openLine()
	for i := len(text) - 1; i >= 0; i-- {
		if !d.isContinuation(text[i]) {
			return text[i:]
		}
	}
	return nil
}

func (d *Discipline) isContinuation(c byte) bool { return c&0xc0 == 0x80 && d.on(termios.IUTF8) }

// rubOut removes the last character from the line, and shows that it has gone.
func (d *Discipline) rubOut(last []byte) {
	d.in.drop(len(last))
	switch {
	case !d.on(termios.ECHO):
	case d.on(termios.ECHOPRT):
		d.printErased(last)
	case last[0] == '\t':
		d.backOverTab()
	default:
		for range d.echoWidth(last[0]) {
			d.putString("\b \b")
		}
	}
}

func (d *Discipline) printErased(char []byte) {
	if !d.erasing {
		d.erasing = true
		d.put('\\')
	}
	d.echo(char[0])
	for _, c := range char[1:] {
		d.put(c)
	}
}

func (d *Discipline) finishErasing() {
	if d.erasing {
		d.erasing = false
		d.put('/')
	}
}

// backOverTab works out how far the tab moved from what stands before it.
func (d *Discipline) backOverTab() {
	column := d.lineColumn
	for _, c := range d.in.openLine() {
		if c == '\t' {
			column = 0
		} else {
			column += d.echoWidth(c)
		}
	}
	for range tabWidth - column%tabWidth {
		d.out.add('\b')
		d.retreat()
	}
}

func (d *Discipline) echoWidth(c byte) int {
	switch {
	case isControl(c) && d.on(termios.ECHOCTL):
		return 2
	case isControl(c) || d.isContinuation(c):
		return 0
	}
	return 1
}
