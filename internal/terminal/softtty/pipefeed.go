//go:build linux

package softtty

import (
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// startTime is how long a program has to choose its modes before a piped
	// byte may interrupt it or overflow its queue.
	startTime = 500 * time.Millisecond
	// echoBacklog is the length of the output queue at which piped input waits.
	echoBacklog = 16 << 10
)

// A pipeFeed types piped input as a patient user would. It stays at most a line ahead
// of a program that reads, and loses nothing to a flush, since nobody typed it too early
// by mistake. For a program that does not read it fills the queue, as an interrupt may
// be on its way.
type pipeFeed struct {
	ldisc    *ldisc.Discipline
	keyboard *outer.Keyboard
	handover *handover
	output   *output
	traits   traits
	now      func() time.Time
	started  time.Time

	modesChosen bool // the program has changed its settings
	awaitsFlush bool // one has been left to the kernel
	notes       []string
}

func newPipeFeed(typed *keyFeed, keyboard *outer.Keyboard, o *output) *pipeFeed {
	return &pipeFeed{ldisc: typed.ldisc, keyboard: keyboard, handover: typed.handover, output: o, traits: typed.traits, now: typed.now, started: typed.now()}
}

func (f *pipeFeed) prepareToType() (bool, time.Time) {
	s, next := f.ldisc.Settings(), f.keyboard.Pending()[0]
	unread, signals := f.handover.hasReadable(), raisesSignal(s, next)
	echoIsBehind := f.ldisc.OutputQueued() > echoBacklog && !f.ldisc.Stopped()
	switch {
	case f.handover.closed, echoIsBehind, f.ldisc.InputFull() && unread:
		return false, time.Time{}
	case f.ldisc.InputFull():
		return f.prepareToOverflow(next)
	case unread && (s.Flags.Has(termios.ICANON) || signals):
		if stopped, retryAt := hasStoppedReading(f.handover, f.now()); !stopped {
			return false, retryAt
		}
	}
	if !signals {
		return true, time.Time{}
	}
	started, retryAt := hasPassed(f.started.Add(startTime), f.now())
	if started {
		f.beforeSignal(s)
	}
	return started, retryAt
}

// beforeSignal notes what the key may cost, if the program is only slower than we have guessed.
func (f *pipeFeed) beforeSignal(s termios.Settings) {
	switch {
	case f.handover.hasReadable() && !s.Flags.Has(termios.NOFLSH):
		f.doubt("a piped signal key has discarded input that the command had yet to read")
	case !f.modesChosen && !f.handover.hasSeenReader():
		f.doubt("a piped signal key has acted before the command read any input or set its modes")
	}
}

func (f *pipeFeed) doubt(note string) {
	if !slices.Contains(f.notes, note) {
		f.notes = append(f.notes, note)
	}
}

func (f *pipeFeed) doubts() []string { return f.notes }

// prepareToOverflow is prepareToType for a line that is too long for the queue. Its loss would take
// queued output with it, so that goes out first.
func (f *pipeFeed) prepareToOverflow(next byte) (bool, time.Time) {
	f.output.restart()
	if next == '\n' && f.traits.dropsNewline { // until somebody erases, and nobody will
		f.ldisc.FinishLine()
		return false, time.Time{}
	}
	started, retryAt := hasPassed(f.started.Add(startTime), f.now())
	return started && f.ldisc.OutputQueued() == 0, retryAt
}

func raisesSignal(s termios.Settings, c byte) bool {
	if s.Flags.Has(termios.ISTRIP) || s.DataBits < 8 {
		c &= 0x7f
	}
	char := termios.CharOf(c)
	return s.Flags.Has(termios.ISIG) &&
		(char == s.Chars[termios.VINTR] || char == s.Chars[termios.VQUIT] || char == s.Chars[termios.VSUSP])
}

func (f *pipeFeed) sendsEchoAt() int { return 0 }

// afterTyping stands in for the keys that a pipe may lack: a last newline, and a start
// key, which may also be stuck behind unread input.
func (f *pipeFeed) afterTyping() bool {
	if f.keyboard.Ended() && !f.handover.hasReadable() {
		f.ldisc.FinishLine()
	}
	waitsForKey := f.output.stoppedByKey && (f.keyboard.Ended() || f.ldisc.InputFull())
	outlastsCommand := f.ldisc.Stopped() && f.handover.closed
	if !waitsForKey && !outlastsCommand {
		return false
	}
	f.output.restart()
	return true
}

// beforeChange undoes the typing of unread input, if next would treat it differently.
// It was typed before the program had asked for it, and the result must not depend on
// that race. What has been echoed is echoed again only for a change of ICANON.
func (f *pipeFeed) beforeChange(old, next termios.Settings) {
	changed := (old.Flags ^ next.Flags) &^ termios.FLUSHO
	same := changed == 0 && old.Chars == next.Chars
	echoed := old.Flags.Has(termios.ECHO) && !changed.Has(termios.ICANON)
	f.modesChosen = f.modesChosen || !same
	if same || echoed || f.ldisc.InputEmpty() {
		return
	}
	f.handover.takeBack()
	if record := &f.handover.record; record.valid && !f.ldisc.InputEmpty() {
		f.keyboard.PutBack(record.keys)
		f.handover.flush()
	}
}

func (f *pipeFeed) flush()          { f.handover.flush() }
func (f *pipeFeed) flushForChange() {}

func (f *pipeFeed) beforeKernelFlush() {
	f.awaitsFlush = true
	f.handover.holdUntilKernelFlush()
}

func (f *pipeFeed) flushedByKernel() {
	if mayHaveLost := f.handover.flushIsOver(); mayHaveLost && f.awaitsFlush {
		f.doubt("a late flush by the command may have discarded a line of piped input")
	}
	f.awaitsFlush = false
}
