package plaintty

import (
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An end of file that waits in the queue turns into a character if the program
// goes to raw mode and reads at once. So it is held back for a reader, though
// not for ever, since there is no event to wait on.
const (
	calmWait     = 50 * time.Millisecond
	restlessWait = 2 * time.Second
)

type ending struct {
	restless  bool // the program has changed the settings
	queuedEOF bool
	triedKey  bool
}

// endInput keeps one end of file in the queue, for each reader that comes.
func (t *Terminal) endInput() error {
	look := t.lookout.Look
	if !t.restless && t.modes.Flags.Has(termios.ICANON) { // a Poller has not long to wait
		look = t.lookout.Glance
	}
	// In this order, since a program that is asleep cannot change the modes.
	waiter := look(t.host)
	if err := t.noteModes(); err != nil {
		return err
	}
	prepare := t.endRawInput
	if t.modes.Flags.Has(termios.ICANON) {
		prepare = t.endCanonicalInput
	}
	if ready, err := prepare(waiter); !ready {
		return err
	}
	eof, ok := t.modes.Chars[termios.VEOF].Byte()
	if !ok && !t.modes.Flags.Has(termios.ICANON|termios.EXTPROC) {
		eof = 'D' & 0x1f
	}
	t.queuedEOF = true
	return t.hand([]byte{eof})
}

func (t *Terminal) endCanonicalInput(waiter pty.Waiter) (bool, error) {
	wait := calmWait
	if t.restless {
		wait = restlessWait
	}
	if waiter == pty.Nobody && t.lookout.Waited() < wait {
		return false, nil
	}
	return t.suit(nil, false)
}

// endRawInput prepares for the end-of-file character in a mode that has no end
// of file, and reports whether to send it now.
//
// The terminal is changed so that a read returns nothing. A program that polls,
// or whose read cannot be restarted, is first sent the character as a key, which
// is how a line editor expects the end.
func (t *Terminal) endRawInput(waiter pty.Waiter) (bool, error) {
	// A read that is asleep keeps to the modes that it began with, unless it is
	// restarted. A shell with job control would notice that.
	canRestart := waiter == pty.Reader && t.host.Foreground() == t.Command && unix.Kill(-t.Command, 0) == nil
	next := t.modes
	switch {
	case waiter == pty.Nobody && t.lookout.Waited() < restlessWait:
		return false, nil
	case waiter == pty.Poller && !t.triedKey:
		t.triedKey = true
		return true, nil
	case waiter == pty.Reader && !canRestart: // the character ends this read, and MIN the next
		next.Min, next.Time = 0, 0
	default:
		next.Flags |= termios.ICANON | termios.EXTPROC
	}
	set, err := t.setModes(next)
	if set && canRestart {
		restartCalls(t.Command)
	}
	return set, err
}

// restartCalls stops and continues a job. Each thread gets a signal of its own,
// since the job's would be cancelled before it had woken more than one.
func restartCalls(group int) {
	_ = unix.Kill(-group, unix.SIGSTOP)
	for _, p := range proc.Group(group) {
		for _, thread := range p.Threads() {
			_ = unix.Tgkill(p.ID, thread, unix.SIGSTOP)
		}
	}
	_ = unix.Kill(-group, unix.SIGCONT)
}
