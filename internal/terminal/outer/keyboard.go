//go:build linux

package outer

import (
	"errors"
	"io"
	"slices"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

const (
	keyboardBuffer = 64 << 10
	// keyboardLow is more than the longest line that a terminal takes.
	keyboardLow = 4096
)

// A Keyboard holds input that the program's terminal has yet to take. It reads
// more only when less than a line is left, which makes the writer wait. The zero
// Keyboard is one that nobody types on.
type Keyboard struct {
	// Total counts the bytes that have arrived.
	Total int64

	source   source // nil once nothing more is to be read
	piped    bool
	complete bool
	ready    int16

	buf     []byte
	pending []byte
}

// A source is where a Keyboard's bytes come from: a pipe or file, or a terminal.
type source interface {
	// watch waits for input if it is wanted, and for whatever else ends the source.
	watch(set *poll.Set, wanted bool, ready *int16)
	// read is called when watch has fired, with an empty p if no input was wanted.
	// It returns io.EOF at the end of a pipe, and [ErrHungUp] at that of a terminal.
	read(p []byte) (int, error)
}

// ErrHungUp says that the user's terminal has hung up.
var ErrHungUp = errors.New("the user's terminal has hung up")

// NewPipedKeyboard returns a Keyboard that reads fd, which is not a terminal.
func NewPipedKeyboard(fd int) *Keyboard {
	return &Keyboard{source: pipeSource(fd), piped: true, buf: make([]byte, keyboardBuffer)}
}

func endedKeyboard() *Keyboard { return &Keyboard{piped: true, complete: true} }

// Piped reports whether the input comes from something other than a terminal.
func (k *Keyboard) Piped() bool { return k.piped }

// Pending returns the bytes that are waiting.
func (k *Keyboard) Pending() []byte { return k.pending }

// Take removes the first n of the pending bytes.
func (k *Keyboard) Take(n int) { k.pending = k.pending[n:] }

// PutBack makes p the next bytes to be taken.
func (k *Keyboard) PutBack(p []byte) { k.pending = slices.Concat(p, k.pending) }

// Complete reports whether the last byte has arrived.
func (k *Keyboard) Complete() bool { return k.complete }

// Ended reports whether the last byte has arrived and been taken.
func (k *Keyboard) Ended() bool { return k.complete && len(k.pending) == 0 }

func (k *Keyboard) wantsInput() bool { return len(k.pending) < keyboardLow }

// Watch waits until Fill has something to do.
func (k *Keyboard) Watch(set *poll.Set) {
	if k.source != nil {
		k.source.watch(set, k.wantsInput(), &k.ready)
	}
}

// Fill reads what Watch has found.
func (k *Keyboard) Fill() error {
	if k.ready == 0 || k.source == nil {
		return nil
	}
	k.ready = 0
	var room []byte
	if k.wantsInput() {
		k.pending = k.buf[:copy(k.buf, k.pending)]
		room = k.buf[len(k.pending):]
	}
	n, err := k.source.read(room)
	k.pending = k.pending[:len(k.pending)+n]
	k.Total += int64(n)
	if err != nil {
		k.source, k.complete = nil, true
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
