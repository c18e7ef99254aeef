package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// linuxDefaults are those of a new pty.
var linuxDefaults = termios.Settings{
	Flags: termios.CREAD | termios.ICRNL | termios.IXON | termios.OPOST | termios.ONLCR |
		termios.ISIG | termios.ICANON | termios.IEXTEN |
		termios.ECHO | termios.ECHOE | termios.ECHOK | termios.ECHOKE | termios.ECHOCTL,
	Chars: chars{
		termios.VINTR: 'C' & ctrl, termios.VQUIT: '\\' & ctrl, termios.VERASE: del, termios.VKILL: 'U' & ctrl,
		termios.VEOF: eot, termios.VSTART: 'Q' & ctrl, termios.VSTOP: 'S' & ctrl, termios.VSUSP: 'Z' & ctrl,
		termios.VREPRINT: 'R' & ctrl, termios.VWERASE: 'W' & ctrl, termios.VLNEXT: 'V' & ctrl,
		termios.VDISCARD: 'O' & ctrl,
	},
	Min: 1, DataBits: 8, InputSpeed: 38400, OutputSpeed: 38400,
}

// linuxRules have no rawKeys: Linux programs leave IEXTEN on in raw mode, and
// expect to read ^O there.
var linuxRules = rules{
	inputLimit: 4095, overflow: dropInLongLine, rawReadLimit: 4096, highWater: 4096 - 127, lowWater: 129,
	onCanonical: makeOneLine, nTTY: true, literalEnds: byModeChange,
	wipeWith: termios.ECHOE | termios.ECHOK | termios.ECHOKE, widths: widthFromText,
	marksCapitals: true, columnMask: anyColumn, delays: &posixDelays,
}
