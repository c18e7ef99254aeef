package outer

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A pipeSource is a descriptor that is not a terminal.
type pipeSource int

func (fd pipeSource) watch(set *poll.Set, wanted bool, ready *int16) {
	if wanted {
		set.Add(int(fd), unix.POLLIN, ready)
	}
}

func (fd pipeSource) read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	n, err := unix.Read(int(fd), p)
	switch {
	case errors.Is(err, unix.EAGAIN), errors.Is(err, unix.EINTR):
		return 0, nil
	case errors.Is(err, unix.EBADF): // nohup leaves stdin open only for writing
		return 0, io.EOF
	case err != nil:
		return 0, fmt.Errorf("read standard input: %w", err)
	case n == 0:
		return 0, io.EOF
	}
	return n, nil
}

// eofRepeat paces the ends of file from a terminal that has nothing else to give.
const eofRepeat = 100 * time.Millisecond

// A terminalSource is the user's terminal. It ends only by hanging up.
type terminalSource struct {
	fd  int
	now func() time.Time
	// recent is the last that was typed: at least all that the command can have left unread.
	recent []byte

	// A terminal that another ptyrun feeds from a pipe answers every read with end of
	// file in the end. Each is passed on as eofKey, and nothing is read until restUntil.
	eofKey    termios.Char
	restUntil time.Time
}

func (t *terminalSource) watch(set *poll.Set, wanted bool, ready *int16) {
	switch {
	case t.now().Before(t.restUntil):
		set.Until(t.restUntil)
	case wanted:
		set.Add(t.fd, unix.POLLIN, ready)
	default: // poll reports a hang-up unasked
		set.Add(t.fd, 0, ready)
	}
}

func (t *terminalSource) read(p []byte) (int, error) {
	n, err := unix.Read(t.fd, p)
	switch {
	case errors.Is(err, unix.EAGAIN), errors.Is(err, unix.EINTR):
		return 0, nil
	case n > 0:
		t.remember(p[:n])
		return n, nil
	case err != nil || poll.HungUp(t.fd):
		return 0, ErrHungUp
	}
	t.restUntil = t.now().Add(eofRepeat)
	if key, ok := t.eofKey.Byte(); ok {
		return copy(p, []byte{key}), nil
	}
	return 0, nil
}

func (t *terminalSource) remember(typed []byte) {
	if len(t.recent) > 4*keyboardLow {
		t.recent = slices.Delete(t.recent, 0, len(t.recent)-2*keyboardLow)
	}
	t.recent = append(t.recent, typed...)
}
