package ldisc

import (
	"errors"
	"io"

	"github.com/ttykit/ttykit/pkg/termios"
)

// Read is the program's read, without blocking. In canonical mode it returns one
// line at most.
//
// It returns [ErrWouldBlock] when there is nothing to read, and [io.EOF] once
// for each end of file typed and always after a hang-up. A read that runs into
// the delayed-suspend character returns what came before it, and [ErrDelayedSuspend].
func (d *Discipline) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	ready, err := d.Peek()
	n := copy(p, ready)
	switch {
	case errors.Is(err, ErrDelayedSuspend) && n < len(p):
		d.in.consume(n + 1)
	case n > 0:
		d.in.consume(n)
		err = nil
	case d.in.lines.len() > 0:
		d.in.consume(0)
	default:
		return 0, err
	}
	d.unthrottleIfDrained()
	return n, err
}

// Peek returns what Read would with a large buffer, and leaves it in the queue.
// The bytes are valid until the next call that changes d.
func (d *Discipline) Peek() (ready []byte, err error) {
	var n int
	switch {
	case d.hungUp:
		return nil, io.EOF
	case d.in.lines.len() > 0:
		n = d.in.lines.items()[0].length
		if n == 0 {
			return nil, io.EOF
		}
	case d.on(termios.ICANON) || d.in.open == 0:
		return nil, ErrWouldBlock
	default:
		n = min(d.in.open, d.rules.rawReadLimit)
	}
	if before := d.indexOfSuspend(n); before >= 0 {
		n, err = before, ErrDelayedSuspend
	}
	return d.in.data.items()[:n:n], err
}

// indexOfSuspend returns where the delayed-suspend character first comes among the next
// n bytes, or -1. As in BSD, the settings of the read decide, not those of the typing.
func (d *Discipline) indexOfSuspend(n int) int {
	c, ok := d.settings.Chars[termios.VDSUSP].Byte()
	if !ok || !d.keys[c].any(keyDelayedSusp) {
		return -1
	}
	return d.in.indexUnquoted(c, n)
}

// InputQueued returns the number of bytes that are ready to read, like FIONREAD.
func (d *Discipline) InputQueued() int {
	if d.on(termios.ICANON) {
		return d.in.data.len() - d.in.open
	}
	return d.in.data.len()
}

// FinishLine makes an unfinished line ready to read as it stands. It is for
// input that ends without a newline.
func (d *Discipline) FinishLine() {
	if d.on(termios.ICANON) && d.in.open > 0 {
		d.in.endLine()
		d.escaped = false
	}
}

// FlushInput discards all input that has not been read.
func (d *Discipline) FlushInput() {
	d.in.reset()
	d.erasing, d.escaped = false, false
	d.literal = d.literal && d.rules.literalEnds != byModeChangeOrFlush
	d.unthrottle()
}
