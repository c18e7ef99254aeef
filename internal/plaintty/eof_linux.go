package plaintty

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

type ending struct {
	queuedEOF  bool
	sentEOFKey bool // under the present raw modes
}

// endInput keeps one end of file in the queue, for each reader that comes.
func (t *Terminal) endInput() error {
	if !t.modes.Flags.Has(termios.ICANON) {
		if ready, err := t.endRawInput(); !ready {
			return err
		}
	} else if ready, err := t.suit(nil, false); !ready {
		return err
	}
	eof, ok := t.modes.Chars[termios.VEOF].Byte()
	if !ok && !t.modes.Flags.Has(termios.ICANON|termios.EXTPROC) {
		eof = 'D' & 0x1f
	}
	t.queuedEOF = true
	return t.hand([]byte{eof})
}

// endRawInput prepares for the end-of-file character in a mode that has no end
// of file, and reports whether to send it now.
//
// A line editor understands the character as a key, so that is tried first. A
// program that comes back for more, or wants nothing but data, has its terminal
// changed so that a read returns nothing.
func (t *Terminal) endRawInput() (bool, error) {
	waiter := t.lookout.Look(t.host)
	// A read that is asleep keeps to the modes that it began with, unless it is
	// restarted. A shell with job control would notice that.
	canRestart := waiter == pty.Reader && t.host.Foreground() == t.Command && unix.Kill(-t.Command, 0) == nil
	next := t.modes
	switch {
	case waiter == pty.Nobody:
		return false, nil
	case !t.sentEOFKey && (t.modes.Flags.Has(termios.ISIG) || !canRestart):
		t.sentEOFKey = true
		return true, nil
	case waiter == pty.Reader && !canRestart:
		next.Min, next.Time = 0, 0
	default:
		next.Flags |= termios.ICANON | termios.EXTPROC
	}
	set, err := t.setModes(next)
	if set && canRestart {
		_, _ = unix.Kill(-t.Command, unix.SIGSTOP), unix.Kill(-t.Command, unix.SIGCONT)
	}
	return set, err
}
