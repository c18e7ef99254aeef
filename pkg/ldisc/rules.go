package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// rules are the differences between drivers that no setting expresses.
type rules struct {
	// inputLimit is the number of slots in the input queue.
	inputLimit int
	overflow   overflowRule
	// rawReadLimit caps one read outside canonical mode.
	rawReadLimit int
	// The stop character is sent when highWater slots are in use, and the
	// start character when fewer than lowWater are.
	highWater, lowWater int
	onCanonical         switchRule
	// retypesAsKeys lets input that is typed again raise signals and control the flow,
	// as well as edit the line.
	retypesAsKeys bool

	// editsLate selects V7's editor, with its backslash quoting.
	editsLate bool
	// nTTY turns on the oddities of Linux's driver, each marked where it applies.
	nTTY bool

	// precedence settles the job of a character that has been given several. It keeps
	// those in the first entry that has any. What no entry settles goes to flow control,
	// then signals, then discard, then editing.
	precedence []keys
	// mapsBeforeSignals looks for flow and signal characters after CR and NL are mapped.
	mapsBeforeSignals bool
	// rawKeys are the keys of IEXTEN that work without ICANON.
	rawKeys keys
	// literalEnds says what cancels a pending literal-next character.
	literalEnds literalRule
	// reprintsUnechoed keeps the reprint character special while ECHO is off, although
	// it then shows nothing.
	reprintsUnechoed bool

	// Kill erases each character of the line in turn if all of wipeWith are on and none of
	// wipeWithout.
	wipeWith, wipeWithout termios.Flags
	// retype says what erasing does about a line that output has disturbed.
	retype retypeRule
	// blankWords makes word erase stop only at white space that is not quoted.
	blankWords bool
	// highLetters counts every byte above ASCII as a letter of a word.
	highLetters bool
	// slashAwaitsText lets only a character that enters the line close what ECHOPRT has
	// printed. Kill and reprint leave it without its slash.
	slashAwaitsText bool
	// echoesIdleErase echoes an erase that finds nothing, unless erasing is shown in
	// another way.
	echoesIdleErase bool
	// widths says how erase knows the room that a character took on the screen.
	widths widthRule

	// echoesTabAsSpaces expands a tab that is echoed in canonical mode, whatever the
	// output modes say.
	echoesTabAsSpaces bool
	// echoesEOF shows the end-of-file character, and leaves the cursor on it.
	echoesEOF bool
	// showsLiteralKey echoes the literal-next character as a caret under ECHOE, and as
	// itself otherwise. Without this rule it shows only under ECHOCTL, as a caret.
	showsLiteralKey bool
	// caretsQuoted shows a tab as ^I, and NL as ^J, only after the literal-next character.
	caretsQuoted bool
	// echoesReturn echoes CR as itself even under ECHOCTL.
	echoesReturn bool
	// reprintsOnlyText reprints nothing unless there is a line that could still be edited.
	reprintsOnlyText bool
	// reprintReturns sends a CR of its own before the NL that starts a reprinted line.
	reprintReturns bool
	// discardReprintsRaw makes the discard character show unread input again even
	// without ICANON.
	discardReprintsRaw bool

	// quietSignals echoes a signal character only under ECHOCTL.
	quietSignals bool
	// suspendKeepsOutput makes the suspend character discard only input.
	suspendKeepsOutput bool
	// breakIsDEL turns BREAK into a typed DEL while ISIG is on.
	breakIsDEL bool
	// errorsAreKeys treats BREAK and parity errors as typing. They resume output as any
	// key would, and the NUL that stands for one is edited and echoed.
	errorsAreKeys bool
	// stopToggles lets one character serve as both stop and start.
	stopToggles bool
	// flushRestarts resumes stopped output when its queue is emptied.
	flushRestarts bool
	// signalKeepsStop lets a signal character resume stopped output only as any key
	// would, or by emptying the output queue.
	signalKeepsStop bool
	// startEndsDiscard makes the start character end FLUSHO.
	startEndsDiscard bool
	// discardSticks lets no key but the discard character end FLUSHO.
	discardSticks bool

	// sevenBitOutput clears the eighth bit under OPOST.
	sevenBitOutput bool
	// newlineReturns counts NL as a move to column 0, as if ONLRET were on.
	newlineReturns bool
	// countsRawColumns follows the cursor even while OPOST is off.
	countsRawColumns bool
	// marksCapitals writes a backslash before a capital under XCASE.
	marksCapitals bool
	// columnMask holds the bits of the column counter, which wraps round.
	columnMask int
	delays     *delayTable
}

const anyColumn = 1<<30 - 1

// An overflowRule says what becomes of input that finds the queue full.
type overflowRule uint8

const (
	// flushAlways empties both queues.
	flushAlways overflowRule = iota
	// flushOrRing empties both queues, but under IMAXBEL only drops the character.
	flushOrRing
	// dropInLines drops the character in canonical mode, and otherwise makes it wait.
	// A special character that takes no room still acts.
	dropInLines
	// dropInLongLine makes the character wait, but drops it if one unfinished
	// line fills the queue. That line can still be ended.
	dropInLongLine
)

// A switchRule says what turning ICANON on does to unread input.
type switchRule uint8

const (
	splitAtNewlines switchRule = iota
	makeOneLine
	typeAgain
)

// A literalRule says what cancels a literal-next character that has yet to quote anything.
type literalRule uint8

const (
	// byModeChange cancels it when ICANON changes.
	byModeChange literalRule = iota
	// byModeChangeOrFlush also cancels it when input is discarded.
	byModeChangeOrFlush
	// byLackOfIEXTEN cancels it only if IEXTEN is off when the next character comes.
	byLackOfIEXTEN
)

// A widthRule says how many columns an erased character is taken to have filled.
type widthRule uint8

const (
	// widthFromText works it out from the character, and for a tab from the text before it.
	widthFromText widthRule = iota
	// widthFromCursor does too, but takes a tab to reach as far as the cursor now is.
	widthFromCursor
	// widthAsEchoed remembers it from the echo. A tab is blanked like any other
	// character, and what was never shown takes nothing off the screen.
	widthAsEchoed
)

// A retypeRule says whether erasing retypes a line that output has disturbed.
type retypeRule uint8

const (
	retypeNever retypeRule = iota
	retypeThenErase
	eraseThenRetype
)
