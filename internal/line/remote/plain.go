//go:build linux

package remote

import (
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/pkg/hw"
)

// A plain is a [uart.Link] that carries only bytes. CTS, DSR and DCD are up for as long
// as it is connected.
type plain struct{ connection }

// DialPlain plugs u into the server at HOST:PORT.
func DialPlain(u *uart.UART, address string) error {
	p := &plain{connection{uart: u}}
	if err := p.dial(address); err != nil {
		return err
	}
	u.PlugInto(p, uart.Nature{KeepsInput: true}) // a server may greet us before the command has started
	u.Sense(hw.CTS | hw.DSR | hw.DCD)
	return nil
}

// Flush cannot call back what the socket has taken.
func (p *plain) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		p.discardInput()
	}
	if which&hw.Output != 0 {
		p.stream.Out = p.stream.Out[:0]
		p.dataEnd = p.stream.End()
	}
	return nil
}

func (p *plain) Send(data []byte, _ bool) { p.sendData(append(p.stream.Out, data...)) }

func (p *plain) Pump() {
	if p.stream.WorthReading() {
		p.uart.Receive(p.stream.Read())
	}
	p.endPump()
}
