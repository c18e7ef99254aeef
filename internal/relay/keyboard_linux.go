package relay

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/poll"
)

const keyboardBuffer = 32 << 10

// A Keyboard holds input that the program's terminal has yet to take.
type Keyboard struct {
	fd      int
	piped   bool
	buf     []byte
	pending []byte
	ended   bool
	ready   int16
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

// Ended reports whether the last byte has been taken.
func (k *Keyboard) Ended() bool { return k.ended && len(k.pending) == 0 }

// watch asks for more only when all has been taken, which is the back-pressure.
func (k *Keyboard) watch(set *poll.Set) {
	if !k.ended && len(k.pending) == 0 {
		set.Add(k.fd, unix.POLLIN, &k.ready)
	}
}

func (k *Keyboard) fill() error {
	if k.ready == 0 {
		return nil
	}
	k.ready = 0
	n, err := unix.Read(k.fd, k.buf)
	switch {
	case errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR):
	case err == nil && n > 0:
		k.pending = k.buf[:n]
	case err == nil || !k.piped || errors.Is(err, unix.EBADF): // nohup leaves stdin write-only
		k.ended = true
	default:
		k.ended = true
		return fmt.Errorf("read standard input: %w", err)
	}
	return nil
}
