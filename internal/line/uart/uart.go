//go:build linux

// Package uart is the part of a port that faces the wires: its transmitter, receiver,
// modem lines and counters. All that happens on the line passes through here, whatever
// the far end is, and is shown to one [Tap].
//
//	wire.Line --> UART.Send --> Link
//	                 | Tap       |
//	Inbox <------ UART.Receive <-'
package uart

import (
	"time"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Options are what a UART is made of.
type Options struct {
	// Paced makes bytes take the time that they would at the line's speed.
	Paced bool
	Tap   Tap
	Now   func() time.Time
}

// A UART is a [wire.End] in front of a [Link]. This file has the port's side of it, and
// receiver.go the Link's.
type UART struct {
	options Options
	link    Link
	nature  Nature

	inbox        Inbox
	settings     termios.Settings // as the Link last took them
	lines        hw.Lines
	counters     hw.Counters
	carrierDrops uint32
	audience     Audience // on this side
	sealed       bool     // nothing more is let in
	// framingHidden says that the port's program may mean other data bits and parity than it has.
	framingHidden bool
}

// New returns a UART that has all its lines down. Call PlugInto before the port uses it.
func New(o Options) *UART { return &UART{options: o, audience: Nobody} }

// PlugInto gives the UART its far end.
func (u *UART) PlugInto(link Link, nature Nature) { u.link, u.nature = link, nature }

// Options returns what the UART was made with.
func (u *UART) Options() Options { return u.options }

// KeepsInput is as in [Nature].
func (u *UART) KeepsInput() bool { return u.nature.KeepsInput }

// NewLine returns the Line that has this UART at its end.
func (u *UART) NewLine() *wire.Line {
	return wire.New(wire.Options{End: u, Real: u.nature.Timed, Paced: u.options.Paced && !u.nature.Timed, Now: u.options.Now})
}

// Adopt returns the settings with which a port starts, where it would otherwise have s.
func (u *UART) Adopt(s termios.Settings) termios.Settings {
	if u.nature.Adopt == nil {
		return s
	}
	return u.nature.Adopt(s)
}

// Set implements [wire.End].
func (u *UART) Set(s termios.Settings) (termios.Settings, error) {
	taken, err := u.link.Set(s)
	if taken != u.settings {
		u.settings = taken
		u.Tell(Event{Kind: Set, Settings: taken})
	}
	return taken, err
}

// The lines that a UART drives. It senses the others.
const outputs = hw.DTR | hw.RTS

// Raise implements [wire.End].
func (u *UART) Raise(lines hw.Lines) error {
	u.setLines(u.lines | lines&outputs)
	return u.link.Modem(lines, 0)
}

// Lower implements [wire.End].
func (u *UART) Lower(lines hw.Lines) error {
	u.setLines(u.lines &^ (lines & outputs))
	return u.link.Modem(0, lines)
}

func (u *UART) setLines(lines hw.Lines) {
	if lines != u.lines {
		u.lines = lines
		u.Tell(Event{Kind: LinesChanged, Lines: lines})
	}
}

// SetBreak implements [wire.End].
func (u *UART) SetBreak(on bool) error {
	if on {
		u.Tell(Event{Kind: BreakBegan})
	} else {
		u.Tell(Event{Kind: BreakEnded})
	}
	return u.link.SetBreak(on)
}

// Lines implements [wire.End].
func (u *UART) Lines() (hw.Lines, error) {
	if u.nature.Sensor != nil {
		return u.nature.Sensor.Lines()
	}
	return u.lines, nil
}

// Counters implements [wire.End].
func (u *UART) Counters() (hw.Counters, error) {
	if u.nature.Sensor != nil {
		return u.nature.Sensor.Counters()
	}
	return u.counters, nil
}

// Room implements [wire.Transmitter].
func (u *UART) Room() int { return u.link.Status().Room }

// Send implements [wire.Transmitter].
func (u *UART) Send(p []byte, more bool) {
	if u.link.Status().Lost != nil {
		u.Lose(len(p), Unsent)
		return
	}
	if len(p) > 0 {
		u.counters.Sent += uint32(len(p))
		u.Tell(Event{Kind: Sent, Data: p})
	}
	u.link.Send(p, more)
}

// Unsent implements [wire.End].
func (u *UART) Unsent() (count int, done bool) { return u.link.Unsent() }

// Flush implements [wire.End].
func (u *UART) Flush(which hw.Queues) error {
	err := u.link.Flush(which)
	if which&hw.Input != 0 {
		u.inbox.Discard()
	}
	return err
}

// Inbox holds what has arrived.
func (u *UART) Inbox() *Inbox { return &u.inbox }

// Next implements [wire.End].
func (u *UART) Next(p []byte) wire.Arrival { return u.inbox.Next(p) }

// Listen says who is at the port, and whether more input is to be let in.
func (u *UART) Listen(audience Audience, sealed bool) { u.audience, u.sealed = audience, sealed }

// KnowFraming says whether the settings show the data bits and parity that the program means.
func (u *UART) KnowFraming(known bool) { u.framingHidden = !known }

// CarrierDrops counts the times that DCD has fallen.
func (u *UART) CarrierDrops() uint32 { return u.carrierDrops }

// Status returns the Link's.
func (u *UART) Status() Status { return u.link.Status() }

// Pump does all that the Link can without waiting.
func (u *UART) Pump() { u.link.Pump() }

// Watch says what Pump waits for.
func (u *UART) Watch(set *poll.Set) { u.link.Watch(set) }

// Close closes the Link.
func (u *UART) Close() { u.link.Close() }
