//go:build linux

// Package uart is the part of a serial port that faces the wires, for a port that has
// none: its receiver, modem lines and counters.
package uart

import (
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/hw"
)

// A UART is a part of a [wire.Link]. The zero UART has all its lines down.
type UART struct {
	inbox        wire.Inbox
	lines        hw.Lines
	counters     hw.Counters
	carrierDrops uint32
}

// The lines that a UART drives. It senses the others.
const outputs = hw.DTR | hw.RTS

// Inbox implements [wire.Link].
func (u *UART) Inbox() *wire.Inbox { return &u.inbox }

// Next implements [wire.End].
func (u *UART) Next(p []byte) wire.Arrival { return u.inbox.Next(p) }

// Lines implements [wire.End].
func (u *UART) Lines() (hw.Lines, error) { return u.lines, nil }

// Counters implements [wire.End].
func (u *UART) Counters() (hw.Counters, error) {
	c := u.counters
	c.BufferOverrun = uint32(u.inbox.Lost)
	return c, nil
}

// IsUp reports whether the line is up.
func (u *UART) IsUp(line hw.Lines) bool { return u.lines&line != 0 }

// CarrierDrops counts the times that DCD has fallen.
func (u *UART) CarrierDrops() uint32 { return u.carrierDrops }

// Drive raises or lowers DTR and RTS.
func (u *UART) Drive(lines hw.Lines, up bool) {
	u.lines &^= lines & outputs
	if up {
		u.lines |= lines & outputs
	}
}

// Sense is told which of the other lines are up now.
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
	u.lines = u.lines&outputs | up&^outputs
}

// CountSent records bytes that have left.
func (u *UART) CountSent(n int) { u.counters.Sent += uint32(n) }

// Receive takes characters that have arrived whole.
func (u *UART) Receive(p []byte) {
	u.counters.Received += uint32(len(p))
	u.inbox.Add(p)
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

// Count records a fault whose character is not known.
func (u *UART) Count(fault Fault) {
	switch fault {
	case ParityError:
		u.counters.Parity++
	case FramingError:
		u.counters.Framing++
	case Break:
		u.counters.Break++
	}
}

// ReceiveCharacter takes one character, which for a BREAK is 0.
func (u *UART) ReceiveCharacter(c byte, fault Fault) {
	u.counters.Received++
	u.Count(fault)
	switch fault {
	case NoFault:
		u.inbox.Add([]byte{c})
	case Break:
		u.inbox.AddFault(wire.Break, c)
	default:
		u.inbox.AddFault(wire.Damaged, c)
	}
}
