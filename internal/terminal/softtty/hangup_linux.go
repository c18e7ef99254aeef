package softtty

import (
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

// lostPatience is [patience] for a link that has gone. What it has sent cannot be sent again.
const lostPatience = 3 * time.Second

// A hang-up discards unread input. On a wire the last bytes come well before the carrier
// drops, but here both can come at once. So it waits for a program that is reading.
type hangUp struct {
	carrierDrops uint32 // those that have been dealt with
	due          bool
	sealedAt     time.Time // when the inbox was sealed
}

// followCarrier hangs the port up if its carrier has dropped without CLOCAL, or its link has gone.
func (p *Port) followCarrier() error {
	status := p.Link.Status()
	dropped := status.CarrierDrops != p.hangUp.carrierDrops && !p.terminal.ldisc.Settings().Flags.Has(termios.CLOCAL)
	p.hangUp.carrierDrops = status.CarrierDrops
	if p.openers > 0 && (dropped || status.Lost != nil) {
		p.hangUp.due = true
		p.stopListening()
	}
	if !p.hangUp.due || p.awaitsReader() {
		return nil
	}
	return p.hangUpNow()
}

// stopListening makes the input that has arrived the last.
func (p *Port) stopListening() {
	if !p.inbox.Sealed {
		p.inbox.Sealed, p.hangUp.sealedAt = true, p.Now()
		p.terminal.handover.streaming.paused = true
		p.terminal.handover.noteStreamRead()
	}
}

func (p *Port) listenAgain() {
	p.hangUp.due, p.inbox.Sealed, p.terminal.handover.streaming.paused = false, false, false
}

// awaitsReader reports whether a program is still reading the last input.
func (p *Port) awaitsReader() bool { return p.Now().Before(p.patienceEnds()) }

// patienceEnds returns when to give up on that program, or zero if there is nothing for it.
func (p *Port) patienceEnds() time.Time {
	h := p.terminal.handover
	if !p.inbox.Sealed || p.openers == 0 || (len(p.inbox.Pending()) == 0 && !h.hasReadable() && !h.streaming.unread) {
		return time.Time{}
	}
	since := p.hangUp.sealedAt
	if h.readAt.After(since) {
		since = h.readAt
	}
	if p.Link.Status().Lost != nil {
		return since.Add(lostPatience)
	}
	return since.Add(patience)
}

// hangUpNow gives the port a new pty, and closes the old one under those who have it open.
// The path leads to the new one first, since they may open it again at once.
func (p *Port) hangUpNow() error {
	p.Trace.Event("hang-up")
	t := p.terminal
	t.hangUps++
	p.forgetPty()
	old, err := t.host.Renew()
	if err != nil {
		return err
	}
	defer old.HangUp()
	p.inbox.Discard()
	t.discardOutput()
	t.line.EndBreak()
	t.output.release()
	p.shutDown()
	if err := p.preparePty(); err != nil {
		return err
	}
	p.publish(p.Pty())
	return nil
}
