package softtty

import (
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A hang-up discards unread input. On a wire the last bytes come well before the carrier
// drops, but here both can come at once. So it waits for a program that is reading.
type hangUp struct {
	carrierDrops uint32 // those that have been dealt with
	due          bool
}

// followCarrier hangs the port up if its carrier has dropped without CLOCAL, or its link has gone.
func (p *Port) followCarrier() error {
	status := p.UART.Status()
	dropped := p.UART.CarrierDrops() != p.hangUp.carrierDrops && !p.terminal.ldisc.Settings().Flags.Has(termios.CLOCAL)
	p.hangUp.carrierDrops = p.UART.CarrierDrops()
	if p.openers > 0 && (dropped || status.Lost != nil) {
		p.hangUp.due = true
		p.listen(p.heeded, true)
		p.watchReader()
	}
	if !p.hangUp.due || p.awaitsReader() {
		return nil
	}
	return p.hangUpNow()
}

// hangUpNow gives the port a new pty, and closes the old one under those who have it open.
// The path leads to the new one first, since they may open it again at once.
func (p *Port) hangUpNow() error {
	p.UART.Tell(uart.Event{Kind: uart.HungUp})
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
