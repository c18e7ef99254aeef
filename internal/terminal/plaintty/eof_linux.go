package plaintty

import (
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An end of file that waits in the queue turns into a character if the program
// goes to raw mode and reads at once. So it is held back until a reader is seen,
// though not for ever, since there is no event to wait on.
const (
	// eofWait is the bound for a program that has never changed its modes.
	eofWait = 50 * time.Millisecond
	// eofWaitAfterChange is the bound for one that has, and may do so again.
	eofWaitAfterChange = 2 * time.Second
)

// An endOfInput decides when and how the program learns that piped input has ended.
type endOfInput struct {
	host    *pty.Host
	lookout *pty.Lookout
	modes   *ptyModes
	cutter  cutter
	command func() int

	// triedKey says that a program in raw mode has been sent the character as a key.
	triedKey bool
}

// key returns the byte to send once prepare has agreed.
func (e *endOfInput) key() byte {
	s := e.modes.current
	eof, ok := s.Chars[termios.VEOF].Byte()
	if !ok && !s.Flags.Has(termios.ICANON|termios.EXTPROC) {
		return 'D' & 0x1f
	}
	return eof
}

// prepare gives the pty the settings for an end of file, and reports whether to send
// it now. If not, the lookout has the loop come round again.
func (e *endOfInput) prepare() (bool, error) {
	look := e.lookout.Look
	if !e.modes.everChanged && e.modes.canonical() { // a Poller has not long to wait
		look = e.lookout.LookForReader
	}
	// In this order, since a program that is asleep cannot change the modes.
	waiter := look()
	if err := e.modes.refresh(); err != nil {
		return false, err
	}
	wait := eofWaitAfterChange
	if !e.modes.everChanged && e.modes.canonical() {
		wait = eofWait
	}
	switch {
	case waiter == pty.Nobody && e.lookout.Waited() < wait:
		return false, nil
	case e.modes.canonical():
		return e.modes.changeWhenSafe(e.cutter.idleSettings(e.modes.current))
	}
	return e.prepareRaw(waiter)
}

// prepareRaw is prepare for a mode that has no end of file.
//
// The terminal is changed so that a read returns nothing. A program that polls,
// or whose read cannot be restarted, is first sent the character as a key, which
// is how a line editor expects the end.
func (e *endOfInput) prepareRaw(waiter pty.Waiter) (bool, error) {
	// A read that is asleep keeps to the modes that it began with, unless it is
	// restarted. A shell with job control would notice that.
	job := e.command()
	canRestart := waiter == pty.Reader && e.host.Foreground() == job && unix.Kill(-job, 0) == nil
	next := e.modes.current
	switch {
	case waiter == pty.Poller && !e.triedKey:
		e.triedKey = true
		return true, nil
	case waiter == pty.Reader && !canRestart: // the character ends this read, and MIN the next
		next.Min, next.Time = 0, 0
	default:
		next.Flags |= termios.ICANON | termios.EXTPROC
	}
	changed, err := e.modes.change(next)
	if changed && canRestart {
		restartCalls(job)
	}
	return changed, err
}

// restartCalls stops and continues a job, which makes its sleeping reads start anew.
// Each thread gets a signal of its own, since the job's would be cancelled before it
// had woken more than one.
func restartCalls(group int) {
	_ = unix.Kill(-group, unix.SIGSTOP)
	for _, p := range proc.Group(group) {
		for _, thread := range p.Threads() {
			_ = unix.Tgkill(p.ID, thread, unix.SIGSTOP)
		}
	}
	_ = unix.Kill(-group, unix.SIGCONT)
}
