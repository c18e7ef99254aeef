//go:build linux

package relay

import (
	"errors"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// A Terminal moves bytes from the Keyboard to a pty, and from there to a Screen.
type Terminal interface {
	// Pump does all that can be done without waiting.
	Pump() error
	// Watch says what Pump is waiting for.
	Watch(set *poll.Set)
	// Finish says that the command has ended. The relay holds other writers, so
	// no more output will come than the pty has now.
	Finish()
	// Drained reports, after Finish, whether all output has reached the Screen.
	Drained() bool
	// Unread removes and returns the input that the command has left, with a NUL
	// for each end of file.
	Unread() []byte
}

// An Answerer answers calls that the command's processes make on their terminal. It must
// hand that work to another process whenever this one cannot do it.
type Answerer interface {
	// Leave is called before this process stops, and Return when it has been continued.
	Leave()
	Return()
	// Busy reports, after Finish, whether ports have output left that somebody may want.
	Busy() bool
	// Close is called when the terminals are no longer served.
	Close()
}

// noAnswerer is the Answerer of terminals whose calls are the kernel's.
type noAnswerer struct{}

func (noAnswerer) Leave()     {}
func (noAnswerer) Return()    {}
func (noAnswerer) Busy() bool { return false }
func (noAnswerer) Close()     {}

// ErrHangup is Pump's way of saying that the command has dropped its own line.
var ErrHangup = errors.New("the line was hung up")

// A Group is several Terminals as one. Only the first has a Keyboard.
type Group []Terminal

// Pump implements [Terminal].
func (g Group) Pump() error {
	for _, t := range g {
		if err := t.Pump(); err != nil {
			return err
		}
	}
	return nil
}

// Watch implements [Terminal].
func (g Group) Watch(set *poll.Set) {
	for _, t := range g {
		t.Watch(set)
	}
}

// Finish implements [Terminal].
func (g Group) Finish() {
	for _, t := range g {
		t.Finish()
	}
}

// Drained implements [Terminal].
func (g Group) Drained() bool {
	for _, t := range g {
		if !t.Drained() {
			return false
		}
	}
	return true
}

// Unread implements [Terminal].
func (g Group) Unread() []byte { return g[0].Unread() }
