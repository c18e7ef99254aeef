package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// keys is the set of jobs that one byte has under the current settings.
type keys uint16

const (
	keyStart keys = 1 << iota
	keyStop
	keyIntr
	keyQuit
	keySusp
	keyDelayedSusp
	keyDiscard
	keyStatus
	keyErase
	keyKill
	keyWordErase
	keyLiteral
	keyReprint
	keyNewline
	keyEOF
	keyEOL

	keyFlow     = keyStart | keyStop
	keySignal   = keyIntr | keyQuit | keySusp
	keyEditing  = keyErase | keyKill | keyWordErase | keyLiteral | keyReprint | keyStatus
	keyEndsLine = keyNewline | keyEOF | keyEOL
)

func (k keys) any(of keys) bool { return k&of != 0 }

// bindings says which flags each special character needs.
var bindings = [...]struct {
	control termios.Control
	needs   termios.Flags
	key     keys
}{
	{termios.VSTART, termios.IXON, keyStart},
	{termios.VSTOP, termios.IXON, keyStop},
	{termios.VINTR, termios.ISIG, keyIntr},
	{termios.VQUIT, termios.ISIG, keyQuit},
	{termios.VSUSP, termios.ISIG, keySusp},
	{termios.VERASE, termios.ICANON, keyErase},
	{termios.VERASE2, termios.ICANON, keyErase},
	{termios.VKILL, termios.ICANON, keyKill},
	{termios.VEOF, termios.ICANON, keyEOF},
	{termios.VEOL, termios.ICANON, keyEOL},
	{termios.VEOL2, termios.ICANON | termios.IEXTEN, keyEOL},
	{termios.VWERASE, termios.ICANON | termios.IEXTEN, keyWordErase},
	{termios.VLNEXT, termios.ICANON | termios.IEXTEN, keyLiteral},
	{termios.VREPRINT, termios.ICANON | termios.IEXTEN | termios.ECHO, keyReprint},
	{termios.VDISCARD, termios.ICANON | termios.IEXTEN, keyDiscard},
	{termios.VSTATUS, termios.ICANON | termios.IEXTEN, keyStatus},
	{termios.VDSUSP, termios.ICANON | termios.IEXTEN | termios.ISIG, keyDelayedSusp},
}

// tables are worked out when the settings change, so that a byte costs one
// look-up and a run of plain text is copied whole.
type tables struct {
	keys [256]keys
	// plainIn marks the bytes that are queued, and echoed, just as they are.
	plainIn byteSet
	// plainOut marks the bytes that are sent as they are and fill one column.
	plainOut byteSet
}

func (d *Discipline) buildTables() {
	d.keys = [256]keys{}
	for _, b := range bindings {
		if b.key.any(d.rules.rawKeys) {
			b.needs &^= termios.ICANON
		}
		if d.rules.reprintsUnechoed {
			b.needs &^= termios.ECHO
		}
		if c, ok := d.settings.Chars[b.control].Byte(); ok && d.on(b.needs) {
			d.keys[c] |= b.key
		}
	}
	d.settleSharedKeys()
	if d.on(termios.ICANON) {
		d.keys['\n'] |= keyNewline
	}
	d.plainOut.fill(d.isPlainOutput)
	d.plainIn.fill(d.isPlainInput)
}

// settleSharedKeys applies the rule of precedence.
func (d *Discipline) settleSharedKeys() {
	for _, winners := range d.rules.precedence {
		for c, k := range &d.keys {
			if k.any(winners) {
				d.keys[c] &= winners
			}
		}
	}
}
