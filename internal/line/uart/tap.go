//go:build linux

package uart

import (
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Tap is told of all that happens on a port's line, in order.
type Tap func(Event)

// An Event is one thing that has happened. Its Kind says which other fields it has.
type Event struct {
	Kind     Kind
	Data     []byte // valid only during the call
	Fault    Fault
	Settings termios.Settings
	Lines    hw.Lines
	Loss     Loss
	Count    int
	Text     string
}

// A Kind is a kind of Event.
type Kind uint8

// The kinds.
const (
	Opened       Kind = iota // by its first opener
	Closed                   // by its last
	HungUp                   // under its openers
	Sent                     // Data
	Received                 // Data, which is one byte if it has a Fault
	Faulted                  // a Fault whose character is not known
	Set                      // Settings, which are new
	LinesChanged             // Lines, which are all that are up now
	BreakBegan               // ours; the far end's is Received
	BreakEnded               // likewise
	Lost                     // Count bytes, and the Loss
	Trouble                  // Text that the user should see
)

// A Loss says why bytes were discarded.
type Loss uint8

// The losses.
const (
	// Unheard bytes were for a port that was closed.
	Unheard Loss = iota
	// Overrun input found the reader too far behind.
	Overrun
	// Unread input was left when the port was hung up or removed.
	Unread
	// Unsent output was left then, or when the far end went or would take no more.
	Unsent
)

// Tell passes on an Event that the port or its Link knows of, and the UART cannot see.
func (u *UART) Tell(e Event) { u.options.Tap(e) }

// Lose tells of bytes that have been discarded, if there are any.
func (u *UART) Lose(count int, why Loss) {
	if count > 0 {
		u.Tell(Event{Kind: Lost, Count: count, Loss: why})
	}
}
