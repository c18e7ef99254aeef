//go:build linux

// Package cable joins two ports by a null modem, or one port to itself by a loopback plug.
// The data crosses, RTS goes to CTS, and DTR goes to DSR and DCD.
package cable

import (
	"math"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A plug is one end of a cable, as a [uart.Link].
type plug struct {
	uart.Defaults
	uart *uart.UART
	far  *plug

	frame    wire.Frame
	sampler  uart.Sampler // the far end's, of what we send
	obeysCTS bool
	breaking bool
}

// NullModem joins a and b.
func NullModem(a, b *uart.UART) {
	first, second := plugIn(a), plugIn(b)
	first.far, second.far = second, first
}

// Loopback joins u to itself. It has no address.
func Loopback(u *uart.UART, _ string) error {
	p := plugIn(u)
	p.far = p
	return nil
}

func plugIn(u *uart.UART) *plug {
	p := &plug{uart: u}
	u.PlugInto(p, uart.Nature{})
	return p
}

func (p *plug) Set(s termios.Settings) (termios.Settings, error) {
	p.frame, p.obeysCTS = p.frame.Following(s), s.Flags.Has(termios.CRTSCTS)
	return p.Defaults.Set(s)
}

func (p *plug) Modem(_, _ hw.Lines) error {
	var sensed hw.Lines
	if p.uart.IsUp(hw.RTS) {
		sensed |= hw.CTS
	}
	if p.uart.IsUp(hw.DTR) {
		sensed |= hw.DSR | hw.DCD
	}
	p.far.uart.Sense(sensed)
	return nil
}

func (p *plug) SetBreak(on bool) error {
	if on && !p.breaking {
		p.far.uart.ReceiveCharacter(0, uart.Break)
	}
	p.breaking = on
	return nil
}

// Send puts nothing on the wire during a BREAK.
func (p *plug) Send(data []byte, more bool) {
	if p.breaking {
		return
	}
	sent, expected := p.frames()
	if p.sampler.Frame() != expected {
		p.sampler = uart.NewSampler(expected, p.far.uart)
	}
	p.sampler.Receive(data, sent, more)
}

// frames returns what we send and what the far end expects. An end whose data bits and parity
// are not known is taken to agree with the other.
func (p *plug) frames() (sent, expected wire.Frame) {
	sent, expected = p.frame, p.far.frame
	switch ours, theirs := p.uart.KnowsFraming(), p.far.uart.KnowsFraming(); {
	case !ours && !theirs:
		sent.DataBits, sent.Parity, expected.DataBits, expected.Parity = 8, 0, 8, 0
	case !ours:
		sent.DataBits, sent.Parity = expected.DataBits, expected.Parity
	case !theirs:
		expected.DataBits, expected.Parity = sent.DataBits, sent.Parity
	}
	return sent, expected
}

// Status makes an unpaced sender wait for the reader. Any reader would be too slow for bytes
// that take no time.
func (p *plug) Status() uart.Status {
	s := uart.Status{Room: math.MaxInt, Held: p.obeysCTS && !p.uart.IsUp(hw.CTS), Audience: p.far.uart.Audience()}
	switch {
	case s.Held:
		s.Room = 0
	case !p.uart.Options().Paced:
		s.Room = p.far.uart.Inbox().Room()
	}
	return s
}
