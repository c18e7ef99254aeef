// Package softtty puts a userspace line discipline in front of a pty.
//
// The pty runs under EXTPROC with output processing off, so that it only
// carries bytes. The program's terminal ioctls are trapped, and answered from
// settings that live here.
package softtty

import (
	"errors"
	"io"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is a [relay.Terminal] with a dialect.
type Terminal struct {
	// Lost counts the bytes that the input limit has discarded.
	Lost int

	dialect  ldisc.Dialect
	ldisc    *ldisc.Discipline
	modes    *ioctls.Modes
	adopted  termios.Settings // the modes, as last put into force
	line     *wire.Line
	host     *pty.Host
	keyboard *outer.Keyboard
	screen   *outer.Screen
	session  *session.Session
	finished bool

	typing
	handover
	output
	mirror
	calls
	hangUps
}

// Parts are what a Terminal is made of.
type Parts struct {
	Dialect  ldisc.Dialect
	Settings termios.Settings
	// AskedHangUp says that the user has turned HUPCL on.
	AskedHangUp bool
	Line        *wire.Line
	Host        *pty.Host
	Keyboard    *outer.Keyboard
	Screen      *outer.Screen
}

// New prepares a pty for a program that is about to start.
func New(p Parts) (*Terminal, error) {
	t := &Terminal{
		dialect: p.Dialect, ldisc: ldisc.New(p.Dialect, p.Settings), modes: ioctls.NewModes(p.Settings),
		line: p.Line, host: p.Host, keyboard: p.Keyboard, screen: p.Screen,
	}
	if t.modes.AskedHangUp = p.AskedHangUp; p.Dialect == ldisc.V7 {
		t.modes.Discipline = sgtty.OTTYDISC
	}
	t.started, t.lookout = time.Now(), p.Host.NewLookout(time.Now)
	var err error
	t.node, err = access.NodeOfPath(p.Host.Slave.Name())
	return t, errors.Join(err, t.adopt(), t.reflect())
}

// Pump implements [relay.Terminal].
func (t *Terminal) Pump() error {
	if t.revoked != 0 {
		if err := t.foldIn(); err != nil {
			return err
		}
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
			for t.absorb(); t.screen.Flush(); { // a read may have called for the start character
				t.absorb()
			}
			return t.checkCarrier()
		}
	}
}

// Watch implements [relay.Terminal].
func (t *Terminal) Watch(set *poll.Set) {
	t.host.WatchOutput(set, len(t.written) == 0, &t.masterReady)
	t.host.WatchRevocation(set, &t.revoked)
	if t.handed > 0 {
		t.host.WatchReads(set, &t.readsReady)
	}
	if len(t.written) == 0 && t.wantsMaster() && t.masterReady == 0 {
		set.Immediately()
	}
	t.watchCloses(set)
	set.Until(t.typeAt)
	set.Until(t.handAt)
	set.Until(t.flushDue)
	t.lookout.Watch(set)
	set.Until(t.line.TakeWake())
}

// Finish implements [relay.Terminal].
func (t *Terminal) Finish() {
	t.finished, t.masterEmpty = true, false
	t.masterReady |= unix.POLLIN
	t.ldisc.SetSuspended(false)
}

// Drained implements [relay.Terminal].
func (t *Terminal) Drained() bool { return t.masterEmpty && t.transmitted() }

// Unread implements [relay.Terminal].
func (t *Terminal) Unread() (unread []byte) {
	t.takeBack()
	t.ldisc.FinishLine()
	for t.unread() {
		n, err := t.ldisc.Read(t.scratch[:])
		if unread = append(unread, t.scratch[:n]...); errors.Is(err, io.EOF) {
			unread = append(unread, 0)
		}
	}
	return unread
}
