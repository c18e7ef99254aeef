package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// eraseWord removes the last word and whatever follows it.
func (d *Discipline) eraseWord() {
	if !d.rules.blankWords && !d.on(termios.ALTWERASE) {
		d.eraseWhile(func(c byte) bool { return !d.isWord(c) })
		d.eraseWhile(d.isWord)
		return
	}
	d.eraseWhile(d.partsWords)
	// Under ALTWERASE the last character always goes, and the one before it says
	// whether this is a run of letters or of punctuation.
	count, letters := 0, false
	d.eraseWhile(func(c byte) bool {
		count++
		if count <= 2 {
			letters = d.isWord(c)
		}
		return !d.partsWords(c) && (!d.on(termios.ALTWERASE) || d.isWord(c) == letters)
	})
}

func (d *Discipline) eraseWhile(belongs func(c byte) bool) {
	for last := d.lastChar(); last != nil && belongs(last[0]); last = d.lastChar() {
		d.rubOut(d.on(termios.ECHOE) || d.rules.nTTY)
	}
}

// partsWords reports whether c, which ends the open line, is a blank between words.
func (d *Discipline) partsWords(c byte) bool { return isBlank(c) && !d.in.isQuoted(d.in.open-1) }
