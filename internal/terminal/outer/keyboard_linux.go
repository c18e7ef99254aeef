package outer

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	keyboardBuffer = 64 << 10
	// keyboardLow is more than the longest line that a terminal takes.
	keyboardLow = 4096
	// eofRepeat paces the ends of file from a terminal that has nothing else to give.
	eofRepeat = 100 * time.Millisecond
)

// A Keyboard holds input that the program's terminal has yet to take. The zero
// Keyboard is one that nobody types on.
type Keyboard struct {
	// Total counts the bytes that have arrived.
	Total int64

	fd      int
	piped   bool
	buf     []byte
	pending []byte
	recent  []byte // the last that was typed at a terminal
	ended   bool
	ready   int16

	eof       termios.Char // a terminal's end-of-file key
	restUntil time.Time
}

func newKeyboard(fd int, terminal bool) *Keyboard {
	if terminal { // another process may take what poll has promised us
		fd, _ = reopen(fd, unix.O_RDONLY)
	}
	return &Keyboard{fd: fd, piped: !terminal, buf: make([]byte, keyboardBuffer)}
}

// Piped reports whether the input comes from something other than a terminal.
func (k *Keyboard) Piped() bool { return k.piped }

// Pending returns the bytes that are waiting.
func (k *Keyboard) Pending() []byte { return k.pending }

// Take removes the first n of them.
func (k *Keyboard) Take(n int) { k.pending = k.pending[n:] }

// PutBack makes p the next bytes to be taken.
func (k *Keyboard) PutBack(p []byte) { k.pending = slices.Concat(p, k.pending) }

// Complete reports whether the last byte has arrived.
func (k *Keyboard) Complete() bool { return k.ended }

// Ended reports whether it has also been taken.
func (k *Keyboard) Ended() bool { return k.ended && len(k.pending) == 0 }

// Watch asks for more only when little is left, which is the back-pressure.
func (k *Keyboard) Watch(set *poll.Set) {
	switch {
	case k.ended:
	case !k.restUntil.IsZero() && time.Now().Before(k.restUntil):
		set.Until(k.restUntil)
	case len(k.pending) < keyboardLow:
		set.Add(k.fd, unix.POLLIN, &k.ready)
	case !k.piped: // for a hang-up
		set.Add(k.fd, 0, &k.ready)
	}
}

func (k *Keyboard) Fill() error {
	ready := k.ready
	if k.ready = 0; ready == 0 || len(k.pending) >= keyboardLow {
		k.ended = k.ended || ready != 0 && !k.piped
		return nil
	}
	k.pending = k.buf[:copy(k.buf, k.pending)]
	n, err := unix.Read(k.fd, k.buf[len(k.pending):])
	switch {
	case errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR):
	case err == nil && n > 0:
		k.note(k.buf[len(k.pending):][:n])
		k.pending = k.buf[:len(k.pending)+n]
	case err == nil && !k.piped && poll.Now(k.fd, 0)&unix.POLLHUP == 0: // as another ptyrun ends its piped input
		if eof, ok := k.eof.Byte(); ok {
			k.pending = append(k.pending, eof)
		}
		k.restUntil = time.Now().Add(eofRepeat)
	case err == nil || !k.piped || errors.Is(err, unix.EBADF): // nohup leaves stdin write-only
		k.ended = true
	default:
		k.ended = true
		return fmt.Errorf("read standard input: %w", err)
	}
	return nil
}

func (k *Keyboard) note(arrived []byte) {
	if k.Total += int64(len(arrived)); !k.piped {
		if len(k.recent) > 4*keyboardLow {
			k.recent = slices.Delete(k.recent, 0, len(k.recent)-2*keyboardLow)
		}
		k.recent = append(k.recent, arrived...)
	}
}
