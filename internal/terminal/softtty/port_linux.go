package softtty

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Port is a [Terminal] that programs open by a path, and whose far end is a [uart.UART].
// It adds what a serial driver does at an open, at the last close (opening.go), and when
// the carrier drops (hangup_linux.go).
type Port struct {
	set    *Ports
	t      *Terminal
	uart   *uart.UART
	link   *symlink.Link
	line   *portLine
	feed   *portFeed
	outbox *wire.Outbox

	state portState
	// watchedSince is when the state began to watch the reader.
	watchedSince time.Time
	closing      closing
	carrierDrops uint32 // those that have been dealt with
}

// PortParts are what a Port is made of.
type PortParts struct {
	// Link is made to lead to the port, for as long as that lasts.
	Link     *symlink.Link
	Dialect  ldisc.Dialect
	Settings termios.Settings
	// UART has been plugged into its far end. The Port does not close it.
	UART  *uart.UART
	Trace *ioctls.Trace
}

// newPort returns a Port that is closed, and that nobody can find yet.
func newPort(set *Ports, host *pty.Host, parts PortParts) *Port {
	p := &Port{set: set, uart: parts.UART, link: parts.Link}
	line := p.uart.NewLine()
	p.outbox = wire.NewOutbox(line, p.uart)
	p.t = assemble(core{dialect: parts.Dialect, settings: parts.Settings, host: host, trace: parts.Trace, now: set.now}, farEnd{
		line: line, keys: p.uart.Inbox(), screen: p.outbox, isSerial: true,
		newControls: func(o *output) controls {
			p.line = &portLine{line: line, uart: p.uart, output: o}
			return p.line
		},
		newFeed: func(typed *keyFeed, _ *output) feed {
			p.feed = &portFeed{typed, p.uart}
			return p.feed
		},
	})
	return p
}

// Totals returns how many bytes the port has received and sent, and how many the input limit
// has discarded.
func (p *Port) Totals() (totals wire.Totals, overflowed int) { return p.t.line.Totals, p.t.typist.lost }

// enter is the one place where the state changes.
func (p *Port) enter(next portState) {
	if next.watchesReader() != p.state.watchesReader() {
		p.watchedSince = p.set.now()
		p.t.handover.pauseStreaming(next.watchesReader()) // which would hide the program's reads
	}
	p.state = next
	p.tellUART()
}

func (p *Port) tellUART() {
	audience := uart.Listening
	if p.state == closed {
		audience = uart.Nobody
	} else if p.hasIdleReader() {
		audience = uart.Inattentive
	}
	p.uart.Listen(audience, p.state.isSealed())
}

func (p *Port) terminal() *Terminal   { return p.t }
func (p *Port) beforeCall()           { p.set.beforeCall(p) }
func (p *Port) afterCall() error      { return p.set.pump() }
func (p *Port) controlsSession() bool { return false }

// isBusy is true after a close that has returned too early, and until we have learnt what the
// far end has made of the settings.
func (p *Port) isBusy() bool { return p.closing.count > 0 || p.uart.Status().Settling }

// pumpFarEnd takes in what the far end has sent, and the news of changes from outside. Those
// come before any port's output, since they decide how that is received.
func (p *Port) pumpFarEnd() error {
	p.uart.Pump()
	if p.line.hasSettled() {
		if err := errors.Join(p.t.putIntoForce(), p.t.updatePty()); err != nil {
			return err
		}
	}
	if p.t.host.Output.HasStatus() {
		return p.t.output.readPty(0)
	}
	return nil
}

func (p *Port) pumpOutput() error { return p.t.pumpOutput() }

// pumpInput moves what has arrived towards the program, and then acts on a lost carrier.
func (p *Port) pumpInput() error {
	p.uart.Inbox().MarkSeen()
	if p.state == closed {
		p.dropInput()
	} else if err := p.deliverInput(); err != nil {
		return err
	}
	p.line.throttle(p.feed.mustThrottle() || (p.line.throttled && !p.feed.mayUnthrottle()))
	p.giveUpOnStalledClose()
	p.tellUART()
	return p.followCarrier()
}

func (p *Port) deliverInput() error {
	inbox := p.uart.Inbox()
	if early := inbox.Early(); len(early) > 0 {
		n, err := p.t.handOverUnedited(early)
		inbox.Take(n)
		p.t.line.Received(n, false)
		if n < len(early) {
			return err
		}
	}
	for {
		wasFull := p.t.ldisc.InputFull()
		typed, err := p.t.pumpInput()
		madeRoom := wasFull && !p.t.ldisc.InputFull()
		if err != nil || (!typed && !madeRoom) || len(inbox.Pending()) == 0 {
			return err
		}
	}
}

func (p *Port) watch(set *poll.Set) {
	p.t.watch(set)
	p.uart.Watch(set)
	set.Until(p.closing.deadline)
	if p.uart.Audience() == uart.Listening {
		set.Until(p.patienceEnds())
	}
	if p.uart.Inbox().IsFresh() || p.line.hasSettled() || p.uart.CarrierDrops() != p.carrierDrops {
		set.Immediately()
	}
}
