package softtty

import (
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A program can drop its own line: by speed 0, or by the last close under HUPCL.
// The carrier then falls, which matters unless CLOCAL is on. On a real port that
// is the modem's doing; here it is ours.
//
// HUPCL counts only if it was asked for. As a dialect's default it would end any
// command that redirects all its output, and log out a user on a serial line.
type hangUps struct {
	dropped     bool
	closes      int // an inotify descriptor, or 0
	closesReady int16
}

func (t *Terminal) noteHangUpRequests(old, next termios.Settings) {
	if t.line.Port == nil {
		t.dropped = next.OutputSpeed == 0 && (old.OutputSpeed != 0 || t.dropped)
	}
	t.modes.AskedHangUp = next.Flags.Has(termios.HUPCL) && (t.modes.AskedHangUp || !old.Flags.Has(termios.HUPCL))
	if t.modes.AskedHangUp && t.closes == 0 {
		if fd, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK); err == nil {
			t.closes = fd
			_, _ = unix.InotifyAddWatch(fd, t.host.Slave.Name(), unix.IN_CLOSE)
		}
	}
}

func (t *Terminal) watchCloses(set *poll.Set) {
	if t.closes != 0 {
		set.Add(t.closes, unix.POLLIN, &t.closesReady)
	}
}

// checkCarrier returns [relay.ErrHangup] once the line has dropped and its last
// output is out.
func (t *Terminal) checkCarrier() error {
	if t.closesReady != 0 {
		t.closesReady = 0
		_, _ = unix.Read(t.closes, t.scratch[:])
		// Twice, since a process that is just then in exit or exec shows no files.
		closed := t.modes.AskedHangUp && t.closedByAll()
		t.dropped = t.dropped || closed && t.closedByAll()
	}
	if !t.dropped || t.finished || t.ldisc.Settings().Flags.Has(termios.CLOCAL) {
		return nil
	}
	t.masterEmpty = false
	t.ldisc.SetStopped(false) // no start key can come over a dead line
	t.ldisc.SetSuspended(false)
	if err := t.pumpOutput(); err != nil || !t.Drained() {
		return err
	}
	return relay.ErrHangup
}

// closedByAll is false for a command that has closed its terminal by exiting.
func (t *Terminal) closedByAll() bool {
	members := slices.DeleteFunc(proc.Session(t.host.Session()), func(p proc.Process) bool { return p.ID == t.session.Leader() || p.Exiting })
	return slices.ContainsFunc(members, func(p proc.Process) bool { return p.ID == t.session.PID }) &&
		!slices.ContainsFunc(members, func(p proc.Process) bool { return p.MayHold(t.host.Names()...) })
}

// Close leaves a real port as it was found, after hanging up if that was asked for.
func (t *Terminal) Close() { t.line.Close(t.modes.AskedHangUp) }
