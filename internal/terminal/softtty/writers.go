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
	twoPages   = 2 * pty.QueueSize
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

// hasDialectsMarks reports whether the queue is as short as an older system's was.
func (o *output) hasDialectsMarks() bool { return o.marks != nil && o.line.TakesTime() }

// levels returns when writers are held and woken. Linux's is two pages on the command's own
// terminal, which a program takes for a pty. A fast line needs more than any system had.
func (o *output) levels() waterMarks {
	m := waterMarks{high: twoPages, low: littleLeft}
	switch {
	case o.hasDialectsMarks():
		m = o.marks(o.line.Speed())
	case o.isSerial:
		m.high = pty.QueueSize
	}
	m.low = max(m.low, int(min(writerSlack/o.line.Frame().Duration(), mostLeft)))
	m.high = max(m.high, 2*m.low)
	return m
}

// hurry is called when a key has sent a signal and left the output queued. A pty takes a
// burst of writes before we can hold the writer, and that excess would make the program
// seem deaf to the key. It cannot be dropped, so it is sent without taking time.
func (o *output) hurry() {
	if o.hasDialectsMarks() && !o.line.IsReal() {
		o.hurried = true
		o.host.Output.Recheck()
	}
}

// transmitExcess does what hurry has asked for, as far as the screen has room.
func (o *output) transmitExcess() {
	for o.hurried {
		excess := o.fetched() - o.levels().high
		if excess <= 0 {
			o.hurried = !o.host.Output.CaughtUp()
			return
		}
		room := o.screen.Room()
		n, pause := o.ldisc.Transmit(room[:min(len(room), excess)])
		if n == 0 && pause == 0 {
			return
		}
		o.line.Encode(room[:n])
		o.screen.Add(n)
		o.line.Totals.Sent += int64(n)
	}
}

func (o *output) fetched() int { return o.ldisc.OutputQueued() + len(o.backlog.data) }

// holdWritersIfFarAhead is called before the pty is read, which makes room in it.
func (o *output) holdWritersIfFarAhead() {
	if o.farAhead || !o.isRationed() {
		return
	}
	if queued := o.fetched() + o.host.Output.Unread(); queued >= o.levels().high && !o.isInLongWrite(queued) {
		o.farAhead = true
		o.host.HoldWriters(pty.FarAhead, true)
		o.host.Output.Recheck()
	}
}

// isInLongWrite reports whether a hold might cut a write in two. The kernel passes a long
// write on in parts, so whether one of under two pages had to wait would be left to chance.
func (o *output) isInLongWrite(queued int) bool {
	const leastPart = 1024
	return o.hasDialectsMarks() && queued >= leastPart && queued < twoPages && o.host.HasSleepingWriter()
}

func (o *output) wakeWritersIfLittleIsLeft() {
	if o.farAhead && o.host.Output.CaughtUp() && o.fetched() <= o.levels().low {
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
