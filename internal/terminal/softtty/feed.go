//go:build linux

package softtty

import (
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A feed is all that differs between keys from a terminal, input from a pipe, and what
// arrives at a port.
type feed interface {
	// prepareToType makes way for the keyboard's next byte, and reports whether that may go to the
	// discipline now. If not, retryAt is when to try again, or zero to wait for an event.
	prepareToType() (ok bool, retryAt time.Time)
	// sendsEchoAt is how much echo is gathered before it is sent.
	sendsEchoAt() int
	// afterTyping is called when no more can be typed. It reports whether it has
	// changed anything that might let more be.
	afterTyping() bool

	// beforeChange is called as the discipline's settings go from old to next.
	beforeChange(old, next termios.Settings)
	// flush discards unread input, and flushForChange is called for a change of settings
	// that asks for that.
	flush()
	flushForChange()
	// beforeKernelFlush is called when such a change is left to the kernel, and
	// flushedByKernel when the kernel has flushed the pty's queue.
	beforeKernelFlush()
	flushedByKernel()
	// doubts returns what the user should know of input whose timing was guessed.
	doubts() []string
}

// patience is how long a program may leave its input unread, and still count as
// reading. A paste or a pipe is infinitely faster than the line that the discipline's
// limits were made for, and this wait stands in for the line's slowness.
const patience = 250 * time.Millisecond

// hasStoppedReading is prepareToType for input that waits for as long as the program reads.
func hasStoppedReading(h *handover, now time.Time) (bool, time.Time) {
	if h.inPty == 0 { // it has yet to be offered what there is
		return false, time.Time{}
	}
	return hasPassed(h.unreadSince.Add(patience), now)
}

// hasPassed is prepareToType for input that waits until a given moment.
func hasPassed(moment, now time.Time) (bool, time.Time) {
	if now.Before(moment) {
		return false, moment
	}
	return true, time.Time{}
}

// A keyFeed types keys as they come. Only a paste that would overflow the queue waits.
type keyFeed struct {
	ldisc    *ldisc.Discipline
	handover *handover
	traits   traits
	now      func() time.Time
}

func (f *keyFeed) prepareToType() (bool, time.Time) {
	wouldOverflow := f.ldisc.InputFull() && f.handover.hasReadable() && !f.traits.makesTypistWait
	if !wouldOverflow || f.handover.closed {
		return true, time.Time{}
	}
	stopped, retryAt := hasStoppedReading(f.handover, f.now())
	if stopped {
		f.handover.takeBack() // so that what the program has read makes room, and is not reported lost
	}
	return stopped, retryAt
}

func (f *keyFeed) sendsEchoAt() int                   { return f.traits.echoBlock }
func (f *keyFeed) afterTyping() bool                  { return false }
func (f *keyFeed) beforeChange(_, _ termios.Settings) {}
func (f *keyFeed) flush()                             { f.handover.flush() }
func (f *keyFeed) flushForChange()                    { f.handover.flush() }
func (f *keyFeed) beforeKernelFlush()                 {}
func (f *keyFeed) doubts() []string                   { return nil }
func (f *keyFeed) flushedByKernel()                   { f.handover.flush() }
