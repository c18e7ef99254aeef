package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// v7Defaults read as ECHO, CRMOD and XTABS in sg_flags. The other flags
// describe what the V7 driver always does.
var v7Defaults = termios.Settings{
	Flags: termios.CREAD | termios.IGNPAR | termios.ISTRIP | termios.ICRNL | termios.IXON | termios.IXANY |
		termios.OPOST | termios.ONLCR | termios.ONOEOT |
		termios.ISIG | termios.ICANON | termios.ECHO | termios.ECHOK,
	Chars: chars{
		termios.VINTR: del, termios.VQUIT: '\\' & ctrl, termios.VERASE: '#', termios.VKILL: '@',
		termios.VEOF: eot, termios.VSTART: 'Q' & ctrl, termios.VSTOP: 'S' & ctrl,
	},
	Delays:   delays{termios.TABDLY: termios.XTABS},
	Min:      1,
	DataBits: 8, InputSpeed: 9600, OutputSpeed: 9600,
}

var v7Rules = rules{
	inputLimit: 257, overflow: flushAlways, rawReadLimit: 254, highWater: 128, lowWater: 51,
	onCanonical: splitAtNewlines, editsLate: true, wipeWith: termios.ECHOE | termios.ECHOK | termios.ECHOKE,
	quietSignals: true, breakIsDEL: true, stopToggles: true, flushRestarts: true,
	sevenBitOutput: true, newlineReturns: true, columnMask: 0xff, delays: &v7Delays,
}

// editV7 takes one character as V7 does. V7 edited a line only when it was read,
// so a character can both edit and end a line. Until that read, all that was typed
// takes up room, and so does a mark after each line.
func (d *Discipline) editV7(c byte) {
	if !d.on(termios.ICANON) {
		d.enter(c)
		return
	}
	k, before := d.keys[c], d.in.open
	switch {
	case d.in.endsInBackslash():
		d.quote(c, k)
		d.echoV7(c, k)
	case k.any(keyErase) && !d.showsErasing():
		d.in.drop(min(1, d.in.open))
		d.echoV7(c, k)
	case k&(keyErase|keyKill) == keyKill && !d.wipesLine():
		d.in.drop(d.in.open)
		d.echoV7(c, k)
	case k.any(keyEditing):
		d.editKey(c, k)
	case k.any(keyEOF):
		if !d.on(termios.ECHOCTL) {
			d.echoV7(c, k)
		}
	default:
		d.enter(c)
	}
	d.in.addWaste(before + 1 - d.in.open)
	if k.any(keyEndsLine) {
		d.in.addWaste(1)
		d.in.endLine()
	}
}

// quote takes the character after a backslash. A backslash cannot quote itself,
// but of two in a row one goes and the character keeps its plain meaning.
func (d *Discipline) quote(c byte, k keys) {
	var meant byte
	if k.any(keyErase | keyKill) {
		meant = c
	} else if d.on(termios.XCASE) {
		meant = unescape(c)
	}
	if meant != 0 {
		d.in.drop(1)
		if !d.in.endsInBackslash() {
			c = meant
		}
	}
	d.in.add(c)
}

// echoV7 echoes without regard to what c did: kill starts a new line even when
// it was quoted, or had nothing to kill.
func (d *Discipline) echoV7(c byte, k keys) {
	d.echoTyped(c)
	if k.any(keyKill) && d.on(termios.ECHO|termios.ECHOK) && !d.wipesLine() {
		d.put('\n')
	}
}
