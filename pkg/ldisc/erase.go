package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

func (d *Discipline) erase(c byte, k keys) {
	if d.in.open == 0 && (d.rules.nTTY || k.any(keyErase|keyWordErase)) {
		if d.rules.echoesIdleErase && k.any(keyErase) && d.on(termios.ECHO) && !d.showsErasing() {
			d.echo(c)
		}
		return
	}
	if d.rules.retype == retypeThenErase && d.in.beforeOutput > 0 {
		d.reprint()
	}
	switch {
	case k.any(keyErase):
		d.rubOut(d.on(termios.ECHOE))
	case k.any(keyWordErase), d.rules.nTTY && termios.CharOf(c) == d.settings.Chars[termios.VWERASE]:
		d.eraseWord()
	default:
		d.killLine(c)
	}
	if d.in.open == 0 && d.on(termios.ECHO) && !d.rules.slashAwaitsText {
		d.finishErasing()
	}
}

// showsErasing reports whether erase does more on the screen than echo its key.
func (d *Discipline) showsErasing() bool {
	return d.settings.Flags&(termios.ECHOE|termios.ECHOPRT|termios.ECHOBS) != 0
}

// wipesLine reports whether kill erases each character in turn.
func (d *Discipline) wipesLine() bool {
	return d.on(termios.ECHO|d.rules.wipeWith) && d.settings.Flags&d.rules.wipeWithout == 0 &&
		(d.in.beforeOutput == 0 || d.rules.retype == retypeNever)
}

func (d *Discipline) killLine(c byte) {
	if d.wipesLine() {
		for d.lastChar() != nil {
			d.rubOut(d.on(termios.ECHOE))
		}
		return
	}
	d.in.dropLine()
	if d.on(termios.ECHO) {
		d.abandonErasing()
		d.echo(c)
		if d.on(termios.ECHOK) || (d.on(termios.ECHOKE) && !d.rules.nTTY) {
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
// Under ECHOPRT it prints the character, and otherwise blanks it if wipe is set.
func (d *Discipline) rubOut(wipe bool) {
	last := d.lastChar()
	if last == nil {
		return
	}
	at := d.in.open - len(last)
	wasQuoted, width := d.in.isQuoted(at), d.widthAt(at)
	isTab := d.isBareTab(last[0], wasQuoted) && d.rules.widths != widthAsEchoed
	outOfReach := at < d.in.beforeOutput || (isTab && d.in.beforeOutput > 0)
	d.in.drop(len(last))
	switch {
	case !d.on(termios.ECHO):
	case d.on(termios.ECHOPRT):
		d.printErased(last, wasQuoted)
	case !wipe && !d.on(termios.ECHOBS):
		if key, ok := d.settings.Chars[termios.VERASE].Byte(); ok {
			d.echo(key)
		}
	case outOfReach && d.rules.retype == eraseThenRetype:
		d.reprint()
	case isTab:
		d.backOverTab()
	default:
		for range width {
			d.put('\b')
			if wipe {
				d.putString(" \b")
			}
		}
	}
}

func (d *Discipline) printErased(char []byte, wasQuoted bool) {
	if !d.erasing {
		d.erasing = true
		d.put('\\')
	}
	d.echoAs(char[0], wasQuoted)
	for _, c := range char[1:] {
		d.put(c)
		if d.rules.nTTY { // n_tty takes back a column that it never counted
			d.retreat()
		}
	}
}

func (d *Discipline) finishErasing() {
	if d.erasing {
		d.erasing = false
		d.put('/')
	}
}

// abandonErasing is finishErasing before the line is killed or shown afresh.
func (d *Discipline) abandonErasing() {
	if d.rules.slashAwaitsText {
		d.erasing = false
	}
	d.finishErasing()
}
