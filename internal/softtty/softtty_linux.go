// Package softtty puts a userspace line discipline in front of a pty.
//
// The pty runs under EXTPROC with output processing off, so that it only
// carries bytes. The program's terminal ioctls are trapped, and answered from
// settings that live here.
package softtty

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/ioctls"
	"github.com/ttykit/ttykit/internal/poll"
	"github.com/ttykit/ttykit/internal/pty"
	"github.com/ttykit/ttykit/internal/relay"
	"github.com/ttykit/ttykit/internal/trap"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is a [relay.Terminal] with a dialect.
type Terminal struct {
	// Listener brings the program's calls. Set it before the first Pump.
	Listener *trap.Listener
	// Lost counts the bytes that the input limit has discarded.
	Lost int

	ldisc    *ldisc.Discipline
	modes    *ioctls.Modes
	host     *pty.Host
	keyboard *relay.Keyboard
	screen   *relay.Screen
	finished bool

	typing
	handover
	output
	mirror
	calls
}

// New prepares host for a program that is about to start.
func New(dialect ldisc.Dialect, s termios.Settings, host *pty.Host, outer *relay.Outer) (*Terminal, error) {
	t := &Terminal{
		ldisc: ldisc.New(dialect, s), modes: ioctls.NewModes(s),
		host: host, keyboard: outer.Keyboard, screen: outer.Screen,
	}
	t.started = time.Now()
	return t, errors.Join(unix.Stat(host.Slave.Name(), &t.node), t.reflect())
}

// Pump takes the program's side first, so that a key is never treated under
// settings that the program has already replaced.
func (t *Terminal) Pump() error {
	if err := t.receiveCall(); err != nil {
		return err
	}
	for {
		if err := t.pumpOutput(); err != nil {
			return err
		}
		answered := t.answerWaiting()
		t.noteReads()
		typed := t.typePending()
		if err := t.handOver(); err != nil {
			return err
		}
		if !answered && !typed {
			t.transmit() // a read may have called for the start character
			t.screen.Flush()
			return nil
		}
	}
}

// Watch implements [relay.Terminal].
func (t *Terminal) Watch(set *poll.Set) {
	t.host.WatchOutput(set, len(t.written) == 0, &t.masterReady)
	if !t.noCallers {
		set.Add(t.Listener.FD, unix.POLLIN, &t.listenerReady)
	}
	if t.handed > 0 {
		t.host.WatchReads(set, &t.readsReady)
	}
	set.Until(t.typeAt)
	set.Until(t.handAt)
}

// Finish implements [relay.Terminal].
func (t *Terminal) Finish() {
	t.finished, t.masterEmpty = true, false
	t.masterReady |= unix.POLLIN
	t.ldisc.SetSuspended(false)
}

// Drained implements [relay.Terminal].
func (t *Terminal) Drained() bool { return t.masterEmpty && t.transmitted() }
