//go:build linux

package softtty

import (
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A portFeed is a keyFeed whose bytes come from a UART, whose far end has queues of its own.
type portFeed struct {
	*keyFeed
	uart *uart.UART
}

// prepareToType lets no dialect's queue overflow if the sender can be made to wait. What was on its
// way when it was told to stop waits for the program, as it would in a UART.
func (f *portFeed) prepareToType() (bool, time.Time) {
	senderWaits := f.handover.streaming.allowed || f.ldisc.Settings().Flags&(termios.CRTSCTS|termios.IXOFF) != 0
	if senderWaits && f.isFull() && !f.traits.makesTypistWait {
		return false, time.Time{}
	}
	return f.keyFeed.prepareToType()
}

func (f *portFeed) isFull() bool { return f.ldisc.InputFull() && f.handover.hasReadable() }

func (f *portFeed) mustThrottle() bool {
	return f.isFull() && f.ldisc.Settings().Flags.Has(termios.CRTSCTS)
}

// mayUnthrottle reports whether the program has nearly caught up.
func (f *portFeed) mayUnthrottle() bool {
	const littleUnread = 128
	caughtUp := len(f.uart.Inbox().Pending()) == 0 && f.ldisc.InputQueued() <= littleUnread
	return caughtUp || !f.ldisc.Settings().Flags.Has(termios.CRTSCTS)
}

func (f *portFeed) flush() {
	_ = f.uart.Flush(hw.Input) // a link that has failed is noticed by its Status
	f.handover.flush()
}

func (f *portFeed) flushForChange()  { f.flush() }
func (f *portFeed) flushedByKernel() { f.flush() }
