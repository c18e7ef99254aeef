//go:build linux

package uart

import (
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/hw"
)

// IsUp reports whether the line is up.
func (u *UART) IsUp(line hw.Lines) bool { return u.lines&line != 0 }

// Audience says who is at the port.
func (u *UART) Audience() Audience { return u.audience }

// KnowsFraming returns what [UART.KnowFraming] was last told.
func (u *UART) KnowsFraming() bool { return !u.framingHidden }

// Sense is told which of CTS, DSR, DCD and RI are up now.
func (u *UART) Sense(up hw.Lines) {
	changed, fallen := u.lines^up, u.lines&^up
	count := func(counter *uint32, happened hw.Lines) {
		if happened != 0 {
			*counter++
		}
	}
	count(&u.counters.CTS, changed&hw.CTS)
	count(&u.counters.DSR, changed&hw.DSR)
	count(&u.counters.DCD, changed&hw.DCD)
	count(&u.counters.RI, fallen&hw.RI)
	count(&u.carrierDrops, fallen&hw.DCD)
	u.setLines(u.lines&outputs | up&^outputs)
}

// Receive takes characters that have arrived whole.
func (u *UART) Receive(p []byte) { u.receive(p, NoFault) }

// ReceiveCharacter takes one character, which for a BREAK is 0.
func (u *UART) ReceiveCharacter(c byte, fault Fault) {
	u.count(fault)
	u.receive([]byte{c}, fault)
}

func (u *UART) receive(p []byte, fault Fault) {
	if len(p) == 0 {
		return
	}
	u.counters.Received += uint32(len(p))
	u.Tell(Event{Kind: Received, Data: p, Fault: fault})
	if u.sealed {
		u.Lose(len(p), Unheard)
		return
	}
	lost := len(p) - u.inbox.add(p, fault.kind())
	u.counters.BufferOverrun += uint32(lost)
	u.Lose(lost, Overrun)
}

// A Fault is what can be wrong with a character.
type Fault uint8

// The faults.
const (
	NoFault Fault = iota
	ParityError
	FramingError
	Break
)

func (f Fault) kind() wire.Kind {
	switch f {
	case NoFault:
		return wire.Text
	case Break:
		return wire.Break
	}
	return wire.Damaged
}

// NoteFault records a fault whose character is not known.
func (u *UART) NoteFault(fault Fault) {
	u.count(fault)
	u.Tell(Event{Kind: Faulted, Fault: fault})
}

func (u *UART) count(fault Fault) {
	switch fault {
	case ParityError:
		u.counters.Parity++
	case FramingError:
		u.counters.Framing++
	case Break:
		u.counters.Break++
	}
}
