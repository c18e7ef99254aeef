//go:build linux

// Package plaintty relays a pty that has the kernel's own discipline.
//
// Output and typed input are only copied. The work is in piped input, which
// must reach the program unchanged although a terminal would edit it: see
// pipeFeed.
package plaintty

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is a relay.Terminal without a dialect.
type Terminal struct {
	host   *pty.Host
	screen *outer.Screen
	feed   feed // nil once the command has ended
	doubts []string
}

// A feed moves input from the keyboard to the pty.
type feed interface {
	pump() error
	watch(set *poll.Set)
	// note is told what the program has done to the pty.
	note(pty.Status)
	// doubts returns what the user should know of input whose timing was guessed.
	doubts() []string
}

// Parts are what a Terminal is made of.
type Parts struct {
	Settings termios.Settings
	// EditsPipe leaves piped input to the Settings, instead of shielding it from them.
	EditsPipe bool
	Host      *pty.Host
	Keyboard  *outer.Keyboard
	Screen    *outer.Screen
	// Command returns the process group that was started, or 0 if the command has none of
	// its own. Only Pump calls it.
	Command func() int
	Now     func() time.Time
}

// New prepares a pty for a program that is about to start.
func New(p Parts) (*Terminal, error) {
	t := &Terminal{host: p.Host, screen: p.Screen}
	switch {
	case !p.Keyboard.Piped():
		t.feed = &keyFeed{host: p.Host, keyboard: p.Keyboard}
	case p.EditsPipe:
		t.feed = newPipeFeed(p, &editedCutter{screen: p.Screen})
	default:
		p.Settings.Flags |= termios.EXTPROC
		t.feed = newPipeFeed(p, &shieldedCutter{})
	}
	if err := termios.Set(p.Host.Slave, termios.Now, p.Settings); err != nil {
		return nil, err
	}
	_, _, err := p.Host.Output.Read(0) // the news of that change
	return t, err
}

// Pump implements relay.Terminal.
func (t *Terminal) Pump() error {
	if err := t.copyOutput(); err != nil || t.feed == nil {
		return err
	}
	return t.feed.pump()
}

// copyOutput gives way after a bufferful, so that a flood can be interrupted.
func (t *Terminal) copyOutput() error {
	output := &t.host.Output
	t.screen.Flush()
	for output.HasStatus() || (output.WorthReading() && len(t.screen.Room()) > 0) {
		data, status, err := output.Read(len(t.screen.Room()))
		if err != nil {
			return err
		}
		if t.feed != nil {
			t.feed.note(status)
		}
		t.screen.Add(copy(t.screen.Room(), data))
	}
	t.screen.Flush()
	return nil
}

// Watch implements relay.Terminal.
func (t *Terminal) Watch(set *poll.Set) {
	t.host.Output.Watch(set, len(t.screen.Room()) > 0)
	if t.feed != nil {
		t.feed.watch(set)
	}
}

// Finish implements relay.Terminal.
func (t *Terminal) Finish() { t.feed, t.doubts = nil, t.feed.doubts() }

// Doubts returns, after Finish, what the user should know of input whose timing was guessed.
func (t *Terminal) Doubts() []string { return t.doubts }

// Drained implements relay.Terminal.
func (t *Terminal) Drained() bool { return t.host.Output.CaughtUp() && t.screen.Idle() }

// Unread implements relay.Terminal.
func (t *Terminal) Unread() []byte { return t.host.TakeAll() }

// A keyFeed copies typed keys, which the kernel then edits as it would anywhere.
type keyFeed struct {
	host     *pty.Host
	keyboard *outer.Keyboard
	hasRoom  int16
}

func (f *keyFeed) note(pty.Status)  {}
func (f *keyFeed) doubts() []string { return nil }

func (f *keyFeed) pump() error {
	if len(f.keyboard.Pending()) == 0 {
		return nil
	}
	n, err := f.host.Write(f.keyboard.Pending())
	f.keyboard.Take(n)
	return err
}

func (f *keyFeed) watch(set *poll.Set) {
	if len(f.keyboard.Pending()) > 0 {
		f.host.WatchRoom(set, &f.hasRoom)
	}
}
