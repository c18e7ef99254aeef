package pty

import (
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// serverSearchAfter spares most programs a search among all processes.
	serverSearchAfter = 100 * time.Millisecond
	// serverKeyRepeat is how often a server is sent the key.
	serverKeyRepeat = 500 * time.Millisecond
)

// A RawEnd decides how a program in raw mode learns that piped input has ended. Raw
// mode has no end of file. A program that copies its input must see a read return
// nothing, and no byte that was not sent. To a line editor that looks like a hang-up:
// it expects the end-of-file key.
type RawEnd struct {
	lookout *Lookout

	keyedJob int // the foreground job that was last sent the key
	keyedAt  time.Time
	// server is a process outside the session that reads the pty, as tmux's does, or 0.
	server int
}

// NewRawEnd returns a RawEnd that uses the lookout.
func (l *Lookout) NewRawEnd() *RawEnd { return &RawEnd{lookout: l} }

// A Verdict is what to do about the end of input.
type Verdict uint8

// The verdicts.
const (
	// NotYet asks for another try when the lookout is due.
	NotYet Verdict = iota
	// SendKey asks for [EndKey] to be typed.
	SendKey
	// EndRead asks for a read to return nothing.
	EndRead
)

// EndKey returns the key that ends input under s.
func EndKey(s termios.Settings) byte {
	if key, ok := s.Chars[termios.VEOF].Byte(); ok {
		return key
	}
	return 'D' & 0x1f
}

// Look is [Lookout.Look], and also looks out for a server.
func (e *RawEnd) Look() Waiter {
	if e.server != 0 && !(proc.Process{ID: e.server}).Holds(e.lookout.host.Slave) {
		e.server = 0
	}
	if e.server == 0 && !e.lookout.since.IsZero() && e.lookout.Waited() >= serverSearchAfter {
		e.server = e.findServer()
	}
	return e.lookout.Look()
}

func (e *RawEnd) findServer() int {
	host := e.lookout.host
	session, _ := unix.Getsid(host.Job())
	for _, id := range proc.IDs() {
		its, err := unix.Getsid(id)
		if p := (proc.Process{ID: id}); err == nil && its != session && id != os.Getpid() && p.MayPoll(host.Slave.Name()) && p.Holds(host.Slave) {
			return id
		}
	}
	return 0
}

// Decide is told what Look has seen. After SendKey it takes the key as sent.
//
// A server passes keys on to a program that may be busy for any time, so it only ever
// gets the key. Any other line editor gets it once, in case it only looked like one.
func (e *RawEnd) Decide(waiter Waiter) Verdict {
	job, now := e.lookout.host.Job(), e.lookout.now()
	switch {
	case e.server != 0 && now.Sub(e.keyedAt) < serverKeyRepeat:
		e.lookout.next = e.keyedAt.Add(serverKeyRepeat)
		return NotYet
	case e.server != 0:
	case waiter == Nobody && e.lookout.Waited() < ChoiceWait:
		return NotYet
	case waiter == Nobody, !e.keyedAt.IsZero() && job == e.keyedJob, waiter == Reader && !isShell(job):
		return EndRead
	}
	e.keyedJob, e.keyedAt = job, now
	return SendKey
}

// isShell reports whether a job's leader ignores the signals of job control, as an
// interactive shell does. We catch SIGTSTP, but pass on the ignoring of SIGTTOU, so if we
// ignore that it proves nothing.
func isShell(job int) bool {
	leader, err := proc.Read(job)
	self, _ := proc.Read(os.Getpid())
	ignored := leader.Signals.Ignored &^ self.Signals.Ignored
	return err == nil && ignored.Has(unix.SIGTSTP) && ignored.Has(unix.SIGTTOU)
}
