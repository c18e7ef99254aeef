//go:build linux

// Package cable joins two ports by a null modem, or one port to itself by a loopback plug.
// The data crosses, RTS goes to CTS, and DTR goes to DSR and DCD.
package cable

import (
	"math"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Plug is one end of a cable, as a [wire.Link].
type Plug struct {
	uart.UART
	far *Plug
	// unpaced says that bytes take no time, so that any reader would be too slow for them.
	// The sender then waits, where a real one would overrun the receiver.
	unpaced bool

	frame    wire.Frame
	sampler  uart.Sampler
	obeysCTS bool
	breaking bool
}

// NullModem returns both ends of a cable.
func NullModem(unpaced bool) (*Plug, *Plug) {
	a, b := &Plug{unpaced: unpaced}, &Plug{unpaced: unpaced}
	a.far, b.far = b, a
	return a, b
}

// Loopback returns a Plug that is its own far end.
func Loopback(unpaced bool) *Plug {
	p := &Plug{unpaced: unpaced}
	p.far = p
	return p
}

// Set implements [wire.End]. Like an 8250, a Plug has one speed for both directions.
func (p *Plug) Set(s termios.Settings) (termios.Settings, error) {
	if frame := p.frame.Following(s); frame != p.frame {
		p.frame, p.sampler = frame, uart.NewSampler(frame, &p.UART)
	}
	p.obeysCTS = s.Flags.Has(termios.CRTSCTS)
	return wire.WithOneSpeed(s), nil
}

// Raise implements [wire.End].
func (p *Plug) Raise(lines hw.Lines) error { return p.drive(lines, true) }

// Lower implements [wire.End].
func (p *Plug) Lower(lines hw.Lines) error { return p.drive(lines, false) }

func (p *Plug) drive(lines hw.Lines, up bool) error {
	p.Drive(lines, up)
	var sensed hw.Lines
	if p.IsUp(hw.RTS) {
		sensed |= hw.CTS
	}
	if p.IsUp(hw.DTR) {
		sensed |= hw.DSR | hw.DCD
	}
	p.far.Sense(sensed)
	return nil
}

// SetBreak implements [wire.End].
func (p *Plug) SetBreak(on bool) error {
	if on && !p.breaking {
		p.far.ReceiveCharacter(0, uart.Break)
	}
	p.breaking = on
	return nil
}

// Room implements [wire.Link].
func (p *Plug) Room() int {
	switch {
	case p.lacksCTS():
		return 0
	case p.unpaced:
		return p.far.Inbox().Room()
	}
	return math.MaxInt
}

func (p *Plug) lacksCTS() bool { return p.obeysCTS && !p.IsUp(hw.CTS) }

// Send implements [wire.Link]. What is sent during a BREAK does not show on the wire.
func (p *Plug) Send(data []byte, more bool) {
	p.CountSent(len(data))
	if !p.breaking {
		p.far.sampler.Receive(data, p.frame, more)
	}
}

// Status implements [wire.Link].
func (p *Plug) Status() wire.Status {
	return wire.Status{Held: p.lacksCTS(), Unheard: !p.far.Inbox().Heeded, CarrierDrops: p.CarrierDrops()}
}

// Unsent implements [wire.End]. A cable has no queues.
func (p *Plug) Unsent() (int, bool) { return 0, true }

// Flush implements [wire.End].
func (p *Plug) Flush(hw.Queues) error { return nil }

// Pump implements [wire.Link]. All that a cable does is done at once.
func (p *Plug) Pump() {}

// Watch implements [wire.Link].
func (p *Plug) Watch(*poll.Set) {}

// Close implements [wire.Link].
func (p *Plug) Close() {}
