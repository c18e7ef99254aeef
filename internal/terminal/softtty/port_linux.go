package softtty

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Port is a [Terminal] that programs open by a path, and whose line is plugged into a
// [uart.UART]. It adds what a serial driver does at an open, at the last close
// (opening.go), and when the carrier drops (hangup_linux.go).
type Port struct {
	PortParts
	terminal *Terminal
	line     *portLine
	feed     *portFeed
	inbox    *uart.Inbox

	openers int
	// forgetPty ends the news of opens and closes of the present pty.
	forgetPty func()
	// publish makes the path lead to another pty.
	publish func(pty string)
	closing closing
	hangUp  hangUp
	// watchedSince is when watchReader was called.
	watchedSince   time.Time
	heeded, sealed bool
}

// PortParts are what a Port is made of.
type PortParts struct {
	Path     string
	Dialect  ldisc.Dialect
	Settings termios.Settings
	UART     *uart.UART
	Opens    *pty.OpenWatch
	Trace    *ioctls.Trace
	Now      func() time.Time
}

// NewPort returns a Port that is closed. Its path is made by the leader.
func NewPort(parts PortParts) (*Port, error) {
	host, err := pty.NewHost()
	if err != nil {
		return nil, err
	}
	line := parts.UART.NewLine()
	t := assemble(Parts{
		Dialect: parts.Dialect, Settings: parts.Settings, Line: line, Host: host, Keyboard: new(outer.Keyboard), Now: parts.Now,
	}, parts.UART)
	p := &Port{PortParts: parts, terminal: t, line: &portLine{line: line, output: t.output}, inbox: parts.UART.Inbox()}
	p.feed, _ = t.feed.(*portFeed)
	t.port, t.controls, t.trace, t.carrier = p, p.line, parts.Trace, new(carrier)
	t.typist.keyboard, t.output.screen = p.inbox, wire.NewOutbox(line, parts.UART)
	t.mirror.public, t.mirror.mapsOutput = true, traitsOf(parts.Dialect).mapsLikeKernel
	t.output.backlog.mapped = t.mirror.mapsOutput
	t.handover.streaming.allowed = !line.TakesTime()
	return p, errors.Join(t.putIntoForce(), p.preparePty())
}

// preparePty is called before anybody can know the pty's name.
func (p *Port) preparePty() (err error) {
	t := p.terminal
	p.forgetPty, err = p.Opens.Add(t.host, p.noteOpening)
	return errors.Join(err, t.host.Slave.Chmod(0o600), t.preparePty())
}

// Pty returns the path of the present pty.
func (p *Port) Pty() string { return p.terminal.host.Slave.Name() }

func (p *Port) listen(heeded, sealed bool) {
	p.heeded, p.sealed = heeded, sealed
	audience := uart.Nobody
	if heeded {
		audience = uart.Listening
	}
	p.UART.Listen(audience, sealed)
}

// Totals returns how many bytes the port has received and sent, and how many the input limit
// has discarded.
func (p *Port) Totals() (totals wire.Totals, overflowed int) {
	return p.terminal.line.Totals, p.terminal.Lost()
}

// isBusy reports whether calls must wait: for a close that has returned too early, or
// to learn what the far end has made of the settings.
func (p *Port) isBusy() bool { return p.closing.count > 0 || p.UART.Status().Settling }

// pumpLink takes in what the far end has sent, and the news of changes from outside. Those
// come before any port's output, since they decide how that is received.
func (p *Port) pumpLink() error {
	t := p.terminal
	p.UART.Pump()
	if p.line.hasSettled() {
		if err := errors.Join(t.putIntoForce(), t.updatePty()); err != nil {
			return err
		}
	}
	if t.host.Output.HasStatus() {
		return t.output.readPty(0)
	}
	return nil
}

// pumpInput moves what has arrived towards the program, and then acts on a lost carrier.
func (p *Port) pumpInput() error {
	p.inbox.MarkSeen()
	if p.openers == 0 && !p.UART.KeepsInput() {
		p.dropInput()
	}
	for more := p.openers > 0; more; {
		wasFull := p.terminal.ldisc.InputFull()
		typed, err := p.terminal.pumpInput()
		if err != nil {
			return err
		}
		madeRoom := wasFull && !p.terminal.ldisc.InputFull()
		more = (typed || madeRoom) && len(p.inbox.Pending()) > 0
	}
	p.line.throttle(p.feed.mustThrottle() || (p.line.throttled && !p.feed.mayUnthrottle()))
	p.giveUpOnStalledClose()
	p.listen(p.openers > 0 && !p.hasIdleReader(), p.sealed)
	return p.followCarrier()
}

func (p *Port) watch(set *poll.Set) {
	p.terminal.watch(set)
	p.UART.Watch(set)
	set.Until(p.closing.deadline)
	if p.heeded {
		set.Until(p.patienceEnds())
	}
	if p.inbox.IsFresh() || p.line.hasSettled() || p.UART.CarrierDrops() != p.hangUp.carrierDrops {
		set.Immediately()
	}
}

// close ends the port for those who still have it open.
func (p *Port) close() { p.terminal.host.Close() }
