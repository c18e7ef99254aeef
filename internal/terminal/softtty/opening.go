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

// noteOpening is told of each open and close of the pty, in order.
func (p *Port) noteOpening(opened bool) {
	switch {
	case opened:
		p.open()
	case p.openers == 1:
		p.closeLast()
	case p.openers > 1:
		p.openers--
	}
}

// open raises DTR and RTS each time, as Linux does.
func (p *Port) open() {
	if p.openers == 0 {
		p.UART.Tell(uart.Event{Kind: uart.Opened})
		p.hangUp.carrierDrops = p.UART.CarrierDrops()
	}
	p.openers++
	if !p.line.speedIs0 {
		_ = p.line.Raise(dtrAndRTS) // a device may have no such lines
	}
}

func (p *Port) closeLast() {
	p.UART.Tell(uart.Event{Kind: uart.Closed})
	t := p.terminal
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
	p.openers = 0
	p.hangUp.due = false
	p.listen(p.heeded, false)
	p.forgetReader()
	p.terminal.handover.flush()
	if !p.UART.KeepsInput() { // the newest bytes may have been sent to the next opener already
		p.inbox.DiscardSeen()
	}
	p.line.throttle(false)
	if p.terminal.settings.modes.Settings().Flags.Has(termios.HUPCL) {
		_ = p.line.Lower(dtrAndRTS) // a device may have no such lines
	}
}

// afterOutput has act done when all that has been written by now has left.
func (p *Port) afterOutput(act func()) {
	o := p.terminal.output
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
	c, sent := &p.closing, p.terminal.line.Totals.Sent
	switch {
	case c.count == 0:
		c.deadline = time.Time{}
	case c.deadline.IsZero() || sent != c.sent:
		c.deadline, c.sent = p.Now().Add(closingWait), sent
	case !p.Now().Before(c.deadline):
		p.UART.Lose(p.terminal.output.queued(), uart.Unsent)
		p.terminal.discardOutput()
	}
}

// dropInput discards what arrives at a closed port. The stop and start characters still
// act on the output that is left.
func (p *Port) dropInput() {
	pending, d := p.inbox.Pending(), p.terminal.ldisc
	if s := d.Settings(); p.closing.count > 0 && s.Flags.Has(termios.IXON) {
		for _, c := range pending {
			if key := termios.CharOf(c); key == s.Chars[termios.VSTART] || key == s.Chars[termios.VSTOP] {
				d.SetStopped(key != s.Chars[termios.VSTART])
			}
		}
		p.terminal.output.flush()
	}
	p.UART.Lose(len(pending), uart.Unheard)
	p.inbox.Take(len(pending))
}
