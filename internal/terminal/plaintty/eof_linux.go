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
// though not for ever, since there is no event to wait on. eofWait is the bound for a
// program that has never changed its modes. One that has may do so again, and is given
// [pty.ChoiceWait].
const eofWait = 50 * time.Millisecond

// An endOfInput decides when and how the program learns that piped input has ended.
type endOfInput struct {
	host    *pty.Host
	lookout *pty.Lookout
	modes   *ptyModes
	cutter  cutter
	command func() int

	raw *pty.RawEnd
	// repeats counts the ends of file that have been read since the modes last changed.
	repeats int
	under   termios.Settings // those modes
}

// key returns the byte to send once prepare has agreed.
func (e *endOfInput) key() byte {
	s := e.modes.current
	if s.Flags.Has(termios.ICANON | termios.EXTPROC) { // where even a disabled character will do
		eof, _ := s.Chars[termios.VEOF].Byte()
		return eof
	}
	return pty.EndKey(s)
}

// prepare gives the pty the settings for an end of file, and reports whether to send
// it now. If not, the lookout has the loop come round again.
func (e *endOfInput) prepare() (bool, error) {
	// settledAfter is when a program is plainly reading in a loop, and need not be looked for.
	const settledAfter = 100
	look, wait := e.lookout.Look, pty.ChoiceWait
	switch {
	case !e.modes.canonical():
		look = e.raw.Look
	case e.repeats >= settledAfter:
		look, wait = e.lookout.LookForReader, 0
	case !e.modes.everChanged: // a Poller has not long to wait
		look, wait = e.lookout.LookForReader, eofWait
	}
	// In this order, since a program that is asleep cannot change the modes.
	waiter := look()
	if err := e.modes.refresh(); err != nil {
		return false, err
	}
	if e.modes.current != e.under {
		e.repeats, e.under = 0, e.modes.current
		e.lookout.LookAgainNow()
		return false, nil
	}
	switch {
	case !e.modes.canonical():
		return e.prepareRaw(waiter)
	case waiter == pty.Nobody && e.lookout.Waited() < wait:
		return false, nil
	}
	e.repeats++
	return e.modes.changeWhenSafe(e.cutter.idleSettings(e.modes.current))
}

// prepareRaw is prepare for a mode that has no end of file. Unless the program wants the
// key, the terminal is changed so that a read returns nothing.
func (e *endOfInput) prepareRaw(waiter pty.Waiter) (bool, error) {
	if verdict := e.raw.Decide(waiter); verdict != pty.EndRead {
		return verdict == pty.SendKey, nil
	}
	// A read that is asleep keeps to the modes that it began with, unless it is
	// restarted. A shell with job control would notice that.
	job := e.command()
	canRestart := waiter == pty.Reader && job != 0 && e.host.Foreground() == job && unix.Kill(-job, 0) == nil
	next := e.modes.current
	if waiter == pty.Reader && !canRestart { // the character ends this read, and MIN the next
		next.Min, next.Time = 0, 0
	} else {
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
