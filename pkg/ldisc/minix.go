package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// minixDefaults have ECHOCTL on, because the MINIX driver always echoes control
// characters as ^X.
var minixDefaults = termios.Settings{
	Flags: termios.CREAD | termios.HUPCL | termios.BRKINT | termios.ICRNL | termios.IXON | termios.IXANY |
		termios.OPOST | termios.ONLCR | termios.ISIG | termios.ICANON | termios.IEXTEN |
		termios.ECHO | termios.ECHOE | termios.ECHOCTL,
	Chars: chars{
		termios.VINTR: del, termios.VQUIT: '\\' & ctrl, termios.VERASE: '\b', termios.VKILL: 'U' & ctrl,
		termios.VEOF: eot, termios.VSTART: 'Q' & ctrl, termios.VSTOP: 'S' & ctrl, termios.VSUSP: 'Z' & ctrl,
		termios.VREPRINT: 'R' & ctrl, termios.VLNEXT: 'V' & ctrl, termios.VDISCARD: 'O' & ctrl,
	},
	Min: 1, DataBits: 8, InputSpeed: 9600, OutputSpeed: 9600,
}

// minixQueueSize leaves room for a line of MAX_CANON characters, which is 255, and its end.
const minixQueueSize = 256

var minixRules = rules{
	inputLimit: minixQueueSize, overflow: dropInLines, rawReadLimit: minixQueueSize, highWater: 192, lowWater: 64,
	onCanonical: makeOneLine,

	precedence:        []keys{keyLiteral, keyReprint, keyErase, keyKill, keyEOF | keyEOL, keyFlow, keyQuit},
	rawKeys:           keyLiteral | keyDiscard | keyReprint,
	mapsBeforeSignals: true, literalEnds: byLackOfIEXTEN,

	wipeWith: termios.ECHOE, retype: retypeThenErase, widths: widthAsEchoed, echoesIdleErase: true,

	echoesEOF: true, caretsQuoted: true, echoesReturn: true, echoesTabAsSpaces: true,
	reprintsOnlyText: true, reprintReturns: true,

	signalKeepsStop: true, discardSticks: true,

	countsRawColumns: true, marksCapitals: true, columnMask: anyColumn, delays: &posixDelays,
}
