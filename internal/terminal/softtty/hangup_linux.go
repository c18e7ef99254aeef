package softtty

import (
	"errors"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/pkg/termios"
)

// followCarrier hangs the port up if its carrier has dropped without CLOCAL, or its far end has gone.
func (p *Port) followCarrier() error {
	dropped := p.uart.CarrierDrops() != p.carrierDrops && !p.t.ldisc.Settings().Flags.Has(termios.CLOCAL)
	p.carrierDrops = p.uart.CarrierDrops()
	if p.state != closed && (dropped || p.uart.Status().Lost != nil) {
		p.enter(hangingUp)
	}
	if p.state != hangingUp || p.awaitsReader() {
		return nil
	}
	return p.hangUp()
}

// hangUp gives the port a new pty, and closes the old one under those who have it open.
// The path leads to the new one first, since they may open it again at once.
func (p *Port) hangUp() error {
	p.uart.Tell(uart.Event{Kind: uart.HungUp})
	p.countWhatIsLeft()
	t, oldNode := p.t, p.t.node
	p.set.opens.Remove(t.host)
	old, err := t.renewPty()
	if err != nil {
		return err
	}
	defer p.withdraw(old, oldNode)
	p.uart.Inbox().Discard()
	t.discardOutput()
	t.line.EndBreak()
	t.output.release()
	p.shutDown()
	if err := p.publish(); err != nil {
		return err
	}
	if err := p.link.Retarget(old.Slave.Name(), t.host.Slave.Name()); err != nil {
		p.uart.Tell(uart.Event{Kind: uart.Trouble, Text: err.Error()})
	}
	return nil
}

// publish prepares a new pty, and has its calls brought to us. The link is to lead to it next.
func (p *Port) publish() error {
	t := p.t
	if err := errors.Join(p.set.opens.Add(t.host, p.noteOpening), t.preparePty()); err != nil {
		return err
	}
	p.set.registry.AddPort(t.host, p.link)
	return nil
}

// withdraw hangs up a pty to which the link no longer leads.
func (p *Port) withdraw(host *pty.Host, node access.Node) {
	host.HangUp()
	p.set.registry.RemovePort(node)
}

// countWhatIsLeft is called before the input and output that remain are discarded.
func (p *Port) countWhatIsLeft() {
	if p.state != closed {
		p.uart.Lose(len(p.uart.Inbox().Pending())+p.t.handover.discardUnread(), uart.Unread)
	}
	why := uart.Unsent
	if p.uart.Status().Audience == uart.Nobody {
		why = uart.Unheard
	}
	p.t.host.HoldWriters(pty.Counted, true)
	p.t.host.Output.Recheck()
	p.uart.Lose(p.t.output.queued(), why)
}

// remove ends the port for those who still have it open.
func (p *Port) remove() {
	p.outbox.Close()
	p.countWhatIsLeft()
	p.set.opens.Remove(p.t.host)
	p.link.RemoveIfTo(p.t.host.Slave.Name())
	p.link.Close()
	p.t.retirePty()
	p.withdraw(p.t.host, p.t.node)
}
