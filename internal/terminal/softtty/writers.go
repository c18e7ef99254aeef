//go:build linux

package softtty

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

// A serial driver queues a page of output, and wakes a writer when little is left. A pty
// takes three to five pages, and would take as many again each time that we read it. So
// writers are held from when a page is queued until little is left. A single write can
// still fill the pty.
const (
	littleLeft = 256
	// writerSlack is how late a woken writer may be without leaving a fast line idle.
	writerSlack = 100 * time.Millisecond
	mostLeft    = pty.Capacity / 4
)

// isRationed reports whether writers are now kept from getting far ahead. The pty is then
// read as soon as it has anything, so that all their output is counted.
func (o *output) isRationed() bool {
	return o.line.TakesTime() || o.farAhead || (o.isSerial && len(o.backlog.data) > pty.QueueSize)
}

// wantsPty reports whether more output should be read from the pty.
func (o *output) wantsPty() bool {
	return len(o.backlog.data) == 0 || (o.isRationed() && len(o.backlog.data) < pty.Capacity)
}

func (o *output) wakeLevel() int {
	return max(littleLeft, int(min(writerSlack/o.line.Frame().Duration(), mostLeft)))
}

// holdLevel is two pages on the command's own terminal, which a program takes for a pty.
func (o *output) holdLevel() int {
	if !o.isSerial {
		return max(2*pty.QueueSize, 2*o.wakeLevel())
	}
	return max(pty.QueueSize, 2*o.wakeLevel())
}

func (o *output) fetched() int { return o.ldisc.OutputQueued() + len(o.backlog.data) }

// holdWritersIfFarAhead is called before the pty is read, which makes room in it.
func (o *output) holdWritersIfFarAhead() {
	if !o.farAhead && o.isRationed() && o.fetched()+o.host.Output.Unread() >= o.holdLevel() {
		o.farAhead = true
		o.host.HoldWriters(pty.FarAhead, true)
		o.host.Output.Recheck()
	}
}

func (o *output) wakeWritersIfLittleIsLeft() {
	if o.farAhead && o.host.Output.CaughtUp() && o.fetched() <= o.wakeLevel() {
		o.wakeWriters()
	}
}

func (o *output) wakeWriters() {
	o.farAhead = false
	o.host.HoldWriters(pty.FarAhead, false)
}

// holdWritersIfStopped is called before the program can learn that output has been
// stopped or restarted. BSD's TIOCSTOP is not counted, since BSD queues what follows it.
func (o *output) holdWritersIfStopped() {
	o.stoppedByKey = o.stoppedByKey && o.ldisc.Stopped()
	o.host.HoldWriters(pty.FlowStopped, o.holdsWriters && (o.stoppedByKey || o.suspended))
}
