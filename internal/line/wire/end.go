//go:build linux

package wire

import (
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An End is what a Line is connected to.
type End interface {
	// Set follows the speed, framing and handshaking of s, and returns s as it was taken.
	Set(s termios.Settings) (termios.Settings, error)

	Lines() (hw.Lines, error)
	Raise(hw.Lines) error
	Lower(hw.Lines) error
	SetBreak(on bool) error
	Counters() (hw.Counters, error)

	// Unsent returns how many bytes wait in a queue of its own. done says that the last
	// has left the wire too.
	Unsent() (count int, done bool)
	// Flush empties its own queues.
	Flush(hw.Queues) error
	// Next decodes the start of p, which has come from it and is not empty.
	Next(p []byte) Arrival
}

// An Arrival is the first thing in the bytes that have come from an End.
type Arrival struct {
	Kind Kind
	Data []byte
	// Size is how many bytes it stands for. For Text it is 0, and any leading part
	// of Data may be taken.
	Size int
	// Due is when one that is Incomplete will have had its time, or zero.
	Due time.Time
}

// Kind is a kind of Arrival.
type Kind uint8

// The kinds.
const (
	Text      Kind = iota
	Character      // Data is one byte
	Damaged        // likewise, and it has a parity or framing error
	Break
	Incomplete // more bytes must come first, or time must pass
)

// A readyEnd is the End of a line that exists only here. It is always ready, and its
// carrier stays until the speed is 0.
type readyEnd struct {
	totals   *Totals
	lowered  hw.Lines
	hungUp   bool
	carriers uint32 // how often the carrier has changed
}

func (e *readyEnd) Set(s termios.Settings) (termios.Settings, error) {
	if hungUp := s.OutputSpeed == 0; hungUp != e.hungUp {
		e.hungUp = hungUp
		e.carriers++
	}
	return s, nil
}

func (e *readyEnd) Lines() (hw.Lines, error) {
	if e.hungUp {
		return hw.CTS | hw.DSR, nil
	}
	return hw.AllLines &^ hw.RI &^ e.lowered, nil
}

func (e *readyEnd) Raise(lines hw.Lines) error {
	e.lowered &^= lines
	return nil
}

func (e *readyEnd) Lower(lines hw.Lines) error {
	e.lowered |= lines
	return nil
}

func (e *readyEnd) Counters() (hw.Counters, error) {
	return hw.Counters{DCD: e.carriers, Received: uint32(e.totals.Received), Sent: uint32(e.totals.Sent)}, nil
}

func (e *readyEnd) SetBreak(bool) error   { return nil }
func (e *readyEnd) Unsent() (int, bool)   { return 0, true }
func (e *readyEnd) Flush(hw.Queues) error { return nil }
func (e *readyEnd) Next(p []byte) Arrival { return Arrival{Kind: Text, Data: p} }
