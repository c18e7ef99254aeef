//go:build linux

package softtty

import (
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/pkg/termios"
)

// closingWait is how long flow control may hold the output of a port that has been
// closed. It is the time for which Linux's close waits.
const closingWait = 30 * time.Second

// A real port's last close returns when the output has left. A pty's returns at once, so
// the rest of a close is a [cue], and the calls of the next opener wait for that.
type closing struct {
	count    int       // the closes whose output has yet to leave
	deadline time.Time // for that output to move, or zero
	sent     int64     // how much had left when the deadline was set
}

// noteOpening is told of each open of the pty, and of its last close.
func (p *Port) noteOpening(opened bool) {
	if opened {
		p.open()
	} else {
		p.closeLast()
	}
}

// open raises DTR and RTS each time, as Linux does.
func (p *Port) open() {
	if p.state == closed {
		p.uart.Tell(uart.Event{Kind: uart.Opened})
		p.carrierDrops = p.uart.CarrierDrops()
		p.enter(open)
		if p.uart.KeepsInput() {
			p.uart.Inbox().MarkEarly()
		}
	}
	if !p.line.speedIs0 {
		_ = p.line.Raise(dtrAndRTS) // a device may have no such lines
	}
}

func (p *Port) closeLast() {
	p.uart.Tell(uart.Event{Kind: uart.Closed})
	t := p.t
	p.afterOutput(func() {
		t.line.EndBreak()
		t.output.release()
		t.output.holdWritersIfStopped()
	})
	p.shutDown()
	_ = t.host.Port.SetExclusive(false) // which our own opening would keep
}

// shutDown is the part that a last close and a hang-up have in common.
func (p *Port) shutDown() {
	p.enter(closed)
	p.t.handover.flushEdited()
	if !p.uart.KeepsInput() { // the newest bytes may have been sent to the next opener already
		p.uart.Inbox().DiscardSeen()
	}
	p.line.throttle(false)
	if p.t.settings.modes.Settings().Flags.Has(termios.HUPCL) {
		_ = p.line.Lower(dtrAndRTS) // a device may have no such lines
	}
}

// afterOutput has act done when all that has been written by now has left.
func (p *Port) afterOutput(act func()) {
	o := p.t.output
	o.host.Output.Recheck()
	o.fetchWritten()
	p.closing.count++
	o.addCue(func() {
		p.closing.count--
		act()
	}, true)
	o.flush()
}

func (p *Port) giveUpOnStalledClose() {
	c, sent := &p.closing, p.t.line.Totals.Sent
	switch {
	case c.count == 0:
		c.deadline = time.Time{}
	case c.deadline.IsZero() || sent != c.sent:
		c.deadline, c.sent = p.set.now().Add(closingWait), sent
	case !p.set.now().Before(c.deadline):
		p.uart.Lose(p.t.output.queued(), uart.Unsent)
		p.t.discardOutput()
	}
}

// dropInput discards what arrives at a closed port, unless that is to be kept. The stop and
// start characters still act on the output that is left.
func (p *Port) dropInput() {
	if p.uart.KeepsInput() {
		return
	}
	pending, d := p.uart.Inbox().Pending(), p.t.ldisc
	if s := d.Settings(); p.closing.count > 0 && s.Flags.Has(termios.IXON) {
		for _, c := range pending {
			if key := termios.CharOf(c); key == s.Chars[termios.VSTART] || key == s.Chars[termios.VSTOP] {
				d.SetStopped(key != s.Chars[termios.VSTART])
			}
		}
		p.t.output.flush()
	}
	p.uart.Lose(len(pending), uart.Unheard)
	p.uart.Inbox().Take(len(pending))
}
