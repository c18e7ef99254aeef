//go:build linux

package remote

import (
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Plain is a [wire.Link] that carries only bytes. CTS, DSR and DCD are up for as long
// as it is connected.
type Plain struct{ connection }

// DialPlain connects to HOST:PORT.
func DialPlain(address string) (*Plain, error) {
	p := new(Plain)
	p.Sense(hw.CTS | hw.DSR | hw.DCD)
	return p, p.dial(address)
}

// Set implements [wire.End].
func (p *Plain) Set(s termios.Settings) (termios.Settings, error) { return wire.WithOneSpeed(s), nil }

// Raise implements [wire.End].
func (p *Plain) Raise(lines hw.Lines) error {
	p.Drive(lines, true)
	return nil
}

// Lower implements [wire.End].
func (p *Plain) Lower(lines hw.Lines) error {
	p.Drive(lines, false)
	return nil
}

// SetBreak implements [wire.End]. Plain bytes cannot show one.
func (p *Plain) SetBreak(bool) error { return nil }

// Flush implements [wire.End]. What the socket has taken cannot be called back.
func (p *Plain) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		p.discardInput()
	}
	if which&hw.Output != 0 {
		p.stream.Out = p.stream.Out[:0]
	}
	return nil
}

// Room implements [wire.Link].
func (p *Plain) Room() int { return p.stream.Room() }

// Send implements [wire.Link].
func (p *Plain) Send(data []byte, _ bool) {
	p.CountSent(len(data))
	p.stream.Out = append(p.stream.Out, data...)
	p.stream.Flush()
}

// Status implements [wire.Link].
func (p *Plain) Status() wire.Status { return p.status() }

// Pump implements [wire.Link].
func (p *Plain) Pump() {
	if p.stream.WorthReading() {
		p.Receive(p.stream.Read())
	}
	p.stream.Flush()
	if p.stream.Err != nil {
		p.Sense(0)
	}
}

// Watch implements [wire.Link].
func (p *Plain) Watch(set *poll.Set) { p.stream.Watch(set, p.hasRoomForInput()) }
