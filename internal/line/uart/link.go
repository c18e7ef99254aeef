//go:build linux

package uart

import (
	"math"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Link is the far end of a port: a cable, a server or a device. The [UART] calls these
// methods, and the Link tells the UART what arrives. It embeds [Defaults], and has only
// the methods in which it differs from those.
type Link interface {
	// Send takes as many bytes as its Status has had room for at some time before. more says
	// that the next will follow without a gap.
	Send(p []byte, more bool)
	// Unsent and Flush are as in [wire.End].
	Unsent() (count int, done bool)
	Flush(hw.Queues) error

	// Set follows the speed, framing and handshaking of s, and returns s as it was taken.
	Set(s termios.Settings) (termios.Settings, error)
	// Modem raises and lowers DTR and RTS.
	Modem(on, off hw.Lines) error
	SetBreak(on bool) error
	Status() Status

	// Pump does all that can be done without waiting, and Watch says what it waits for.
	Pump()
	Watch(set *poll.Set)
	Close()
}

// Status is the condition of a Link.
type Status struct {
	// Room is how many bytes may be sent now.
	Room int
	// Held says that flow control keeps output from leaving.
	Held bool
	// Audience says who would get the output.
	Audience Audience
	// Settling says that the far end has yet to say what it made of new settings. Set tells
	// that afterwards, if it is given the same settings again.
	Settling bool
	// Lost says why the Link has gone for good, or is nil. It is io.EOF if the far end
	// has closed it in good order.
	Lost error
}

// An Audience says whether somebody is there to receive.
type Audience uint8

// The audiences.
const (
	// Listening is assumed of a far end that we cannot see.
	Listening Audience = iota
	// Inattentive has the port open, but has stopped reading.
	Inattentive
	Nobody
)

// Nature is what never changes about a Link.
type Nature struct {
	// Timed says that bytes take their time in the Link, and so are never paced here.
	Timed bool
	// KeepsInput says that what arrives while the port is closed waits for the next open.
	KeepsInput bool
	// Adopt, if not nil, fits a port's starting settings to those that the far end has.
	Adopt func(termios.Settings) termios.Settings
	// Sensor, if not nil, knows the modem lines and the counters better than the UART does.
	Sensor Sensor
}

// A Sensor is real hardware.
type Sensor interface {
	Lines() (hw.Lines, error)
	Counters() (hw.Counters, error)
}

// Defaults is a [Link], but for Send, that has no queue and does everything at once.
type Defaults struct{}

// Unsent implements [Link].
func (Defaults) Unsent() (int, bool) { return 0, true }

// Flush implements [Link].
func (Defaults) Flush(hw.Queues) error { return nil }

// Set implements [Link]. Like an 8250, it has one speed for both directions.
func (Defaults) Set(s termios.Settings) (termios.Settings, error) { return wire.WithOneSpeed(s), nil }

// Modem implements [Link].
func (Defaults) Modem(_, _ hw.Lines) error { return nil }

// SetBreak implements [Link].
func (Defaults) SetBreak(bool) error { return nil }

// Status implements [Link].
func (Defaults) Status() Status { return Status{Room: math.MaxInt} }

// Pump implements [Link].
func (Defaults) Pump() {}

// Watch implements [Link].
func (Defaults) Watch(*poll.Set) {}

// Close implements [Link].
func (Defaults) Close() {}
