package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

var bsdDefaults = termios.Settings{
	Flags: termios.CREAD | termios.HUPCL |
		termios.BRKINT | termios.ICRNL | termios.IXON | termios.IXANY | termios.IMAXBEL |
		termios.OPOST | termios.ONLCR | termios.ISIG | termios.ICANON | termios.IEXTEN |
		termios.ECHO | termios.ECHOE | termios.ECHOKE | termios.ECHOCTL,
	Chars: chars{
		termios.VINTR: 'C' & ctrl, termios.VQUIT: '\\' & ctrl, termios.VERASE: del, termios.VKILL: 'U' & ctrl,
		termios.VEOF: eot, termios.VSTART: 'Q' & ctrl, termios.VSTOP: 'S' & ctrl, termios.VSUSP: 'Z' & ctrl,
		termios.VDSUSP: 'Y' & ctrl, termios.VREPRINT: 'R' & ctrl, termios.VWERASE: 'W' & ctrl,
		termios.VLNEXT: 'V' & ctrl, termios.VDISCARD: 'O' & ctrl, termios.VSTATUS: 'T' & ctrl,
	},
	Min: 1, DataBits: 8, InputSpeed: 9600, OutputSpeed: 9600,
}

// bsdRules are those of 4.4BSD, with the delays that 4.3BSD still had.
var bsdRules = rules{
	inputLimit: 1024, overflow: flushOrRing, rawReadLimit: 1024, highWater: 512, lowWater: 204,
	onCanonical: typeAgain, retypesAsKeys: true,

	precedence: []keys{keyDiscard, keySignal}, rawKeys: keyLiteral | keyDiscard | keyDelayedSusp,
	literalEnds: byModeChangeOrFlush, reprintsUnechoed: true,

	wipeWith: termios.ECHOKE, wipeWithout: termios.ECHOPRT, retype: eraseThenRetype, widths: widthFromCursor,
	blankWords: true, highLetters: true, slashAwaitsText: true,

	echoesEOF: true, showsLiteralKey: true, caretsQuoted: true, discardReprintsRaw: true,

	suspendKeepsOutput: true, errorsAreKeys: true,
	stopToggles: true, flushRestarts: true, signalKeepsStop: true, startEndsDiscard: true,

	newlineReturns: true, marksCapitals: true, columnMask: anyColumn, delays: &bsdDelays,
}
