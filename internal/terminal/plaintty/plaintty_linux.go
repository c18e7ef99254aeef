// Package plaintty relays a pty that has the kernel's own discipline.
//
// Output and typed input are only copied. The work is in piped input, which
// must reach the program unchanged although a terminal would edit it.
package plaintty

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is a [relay.Terminal] without a dialect.
type Terminal struct {
	// Command is the process group that was started. Set it before the first Pump.
	Command int

	host     *pty.Host
	keyboard *outer.Keyboard
	screen   *outer.Screen

	masterReady int16
	masterEmpty bool
	status      pty.Status // gathered since feed last looked
	finished    bool

	feeder
}

// New prepares host for a program that is about to start. With typed, piped
// input is left to the settings s, instead of being shielded from them.
func New(s termios.Settings, typed bool, host *pty.Host, keyboard *outer.Keyboard, screen *outer.Screen) (*Terminal, error) {
	t := &Terminal{host: host, keyboard: keyboard, screen: screen}
	t.typed, t.modes = typed, s
	if keyboard.Piped() && !typed {
		s.Flags |= termios.EXTPROC
	}
	if err := termios.Set(host.Slave, termios.Now, s); err != nil {
		return t, err
	}
	_, _, err := host.Read(0) // the news of that change
	return t, err
}

// Pump implements [relay.Terminal].
func (t *Terminal) Pump() error {
	if err := t.copyOutput(); err != nil || t.finished {
		return err
	}
	if t.keyboard.Piped() {
		return t.feed()
	}
	if len(t.keyboard.Pending()) == 0 {
		return nil
	}
	n, err := t.host.Write(t.keyboard.Pending())
	t.keyboard.Take(n)
	return err
}

// copyOutput gives way after a bufferful, so that a flood can be interrupted.
func (t *Terminal) copyOutput() error {
	t.screen.Flush()
	for more := t.masterReady != 0 || t.finished && !t.masterEmpty; more; {
		limit := len(t.screen.Room())
		data, err := t.readMaster(limit)
		if err != nil {
			return err
		}
		t.screen.Add(copy(t.screen.Room(), data))
		// A short read says that the program is not ahead of us.
		more = len(t.screen.Room()) > 0 && !t.masterEmpty && (len(data) > 256 || t.finished)
	}
	t.masterReady = 0
	t.screen.Flush()
	return nil
}

func (t *Terminal) readMaster(limit int) ([]byte, error) {
	data, status, err := t.host.Read(limit)
	t.status |= status
	t.restless = t.restless || status&pty.SettingsChanged != 0
	t.masterEmpty = limit > 0 && len(data) == 0 && status == 0
	return data, err
}

// Watch implements [relay.Terminal].
func (t *Terminal) Watch(set *poll.Set) {
	hasRoom := len(t.screen.Room()) > 0
	t.host.WatchOutput(set, hasRoom, &t.masterReady)
	switch {
	case t.finished:
		if hasRoom && !t.masterEmpty {
			set.Immediately()
		}
	case t.keyboard.Piped():
		t.watchFeed(set)
	case len(t.keyboard.Pending()) > 0:
		t.host.WatchRoom(set, &t.readsReady)
	}
}

// Finish implements [relay.Terminal].
func (t *Terminal) Finish() { t.finished, t.masterEmpty, t.masterReady = true, false, unix.POLLIN }

// Drained implements [relay.Terminal].
func (t *Terminal) Drained() bool { return t.masterEmpty && t.screen.Idle() }

// Unread implements [relay.Terminal].
func (t *Terminal) Unread() []byte { return t.host.TakeAll() }
