//go:build linux

package softtty

import (
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// A screen is where the line's bytes go: an [outer.Screen], or a port's [wire.Outbox].
type screen interface {
	// Room returns space for more output, and Add accepts the first n bytes of that.
	Room() []byte
	Add(n int)
	// Flush passes on what it can without waiting, and reports whether that made room.
	Flush() bool
	Idle() bool
}

// An output carries what the program writes through the backlog, the discipline and
// the line to the screen. Each takes only what it has room for, so when the screen is
// slow or output is stopped, the pty fills and the program waits.
type output struct {
	ldisc  *ldisc.Discipline
	line   *wire.Line
	host   *pty.Host
	screen screen
	// farEndHolds reports whether the far end's flow control keeps output from leaving.
	farEndHolds func() bool
	// onStatus is called before any output that was written after that status.
	onStatus func(pty.Status) error

	holdsWriters bool // as in traits
	isSerial     bool // as in farEnd
	// marks is the outputMarks of traits, on the command's own terminal. Otherwise it is nil.
	marks func(baud uint32) waterMarks

	backlog backlog
	cues    cues
	// suspended says that output is held by tcflow.
	suspended bool
	// stoppedByKey says that output is held by a typed stop character.
	stoppedByKey bool
	// farAhead says that writers are held until the line has caught up.
	farAhead bool
	// hurried says that what is queued beyond the high-water mark takes no time.
	hurried bool
}

func (o *output) watch(set *poll.Set) {
	o.host.Output.Watch(set, o.wantsPty())
	o.line.Watch(set)
}

// pump gives way after more than a pty holds, so that a flood can be interrupted.
func (o *output) pump() error {
	if o.host.Output.HasStatus() && len(o.backlog.data) > 0 {
		if err := o.readPty(0); err != nil {
			return err
		}
	}
	defer o.wakeWritersIfLittleIsLeft()
	for limit := o.backlog.taken + pty.Capacity; ; {
		o.process()
		if o.wantsPty() && o.host.Output.WorthReading() && o.backlog.taken < limit {
			if err := o.readPty(pty.QueueSize); err != nil {
				return err
			}
		} else if madeRoom := o.screen.Flush(); !madeRoom {
			return nil
		}
	}
}

func (o *output) readPty(limit int) error {
	o.holdWritersIfFarAhead()
	o.backlog.detach()
	data, status, err := o.host.Output.Read(limit)
	if status != 0 {
		return o.onStatus(status)
	}
	o.backlog.add(data)
	return err
}

// fetchWritten moves all that was written before the pty's last Recheck into the
// backlog, unless that is too long already.
func (o *output) fetchWritten() {
	for !o.host.Output.CaughtUp() && len(o.backlog.data) < pty.Capacity {
		if err := o.readPty(pty.QueueSize); err != nil { // which pump will meet too
			return
		}
	}
}

// process gives the discipline as much of the backlog as it will take.
func (o *output) process() {
	for progressed := true; progressed; {
		o.transmit()
		progressed = o.runDueCue() || o.backlog.writeTo(o.ldisc, o.cues.barrier())
	}
}

// transmit moves what the line and the screen have room for out of the discipline.
func (o *output) transmit() {
	o.transmitExcess()
	for {
		o.line.Advance(o.screen.Idle())
		o.cues.follow(o.backlog.taken, o.ldisc.OutputQueued())
		room := o.screen.Room()
		room = room[:min(len(room), o.line.Allowance(), o.cues.allowance())]
		if len(room) == 0 {
			return
		}
		queued := o.ldisc.OutputQueued()
		n, pause := o.ldisc.Transmit(room)
		o.cues.noteTransmitted(queued - o.ldisc.OutputQueued())
		sent := n > 0 || pause > 0
		o.line.Encode(room[:n])
		o.screen.Add(n)
		o.line.Sent(n, pause, sent && o.fetched() > 0)
		if !sent {
			return
		}
	}
}

// flush is pump without reading the pty.
func (o *output) flush() {
	for madeRoom := true; madeRoom; madeRoom = o.screen.Flush() {
		o.process()
	}
	o.wakeWritersIfLittleIsLeft()
}

// drained reports whether all that was written before the pty's last Recheck has
// left the line.
func (o *output) drained() bool {
	return o.host.Output.CaughtUp() && o.fetched() == 0 && o.isQuiet()
}

// isQuiet reports whether all that the discipline has transmitted has left the line.
func (o *output) isQuiet() bool { return o.screen.Idle() && o.line.Idle() }

// queued returns how many bytes have been written and not sent.
func (o *output) queued() int {
	o.fetchWritten()
	return o.host.Output.Unread() + o.fetched() + o.line.Unsent()
}

// discard drops the output that is outside the discipline.
func (o *output) discard() {
	o.backlog.discard()
	o.host.Output.Discard()
	o.line.Discard()
	o.wakeWriters()
	for len(o.cues.list) > 0 {
		o.cues.runFirst()
	}
}

// noteKeys is called after typing, before which output was stopped or not.
func (o *output) noteKeys(wasStopped bool) {
	o.stoppedByKey = o.ldisc.Stopped() && (o.stoppedByKey || !wasStopped)
}

// suspend is tcflow's TCOOFF and TCOON.
func (o *output) suspend(on bool) {
	o.suspended = on
	o.ldisc.SetSuspended(on)
}

// restart does what the start character does.
func (o *output) restart() {
	o.ldisc.SetStopped(false)
	o.stoppedByKey = false
}

// release resumes output, whatever has held it.
func (o *output) release() {
	o.restart()
	o.suspend(false)
}
