package ldisc

import (
	"io"

	"github.com/ttykit/ttykit/pkg/termios"
)

// Read is the program's read. In canonical mode it returns one line at most.
// It returns [ErrWouldBlock] when there is nothing to read, and [io.EOF] once
// for each end of file typed and always after a hang-up.
func (d *Discipline) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	ready, err := d.Peek()
	n := copy(p, ready)
	if n > 0 || d.in.lines.len() > 0 {
		d.in.consume(n)
		d.unthrottleIfDrained()
	}
	return n, err
}

// Peek returns what Read would with a large buffer, and leaves it in the queue.
// The bytes are valid until the next call that changes d.
func (d *Discipline) Peek() ([]byte, error) {
	var n int
	switch {
	case d.hungUp:
		return nil, io.EOF
	case d.in.lines.len() > 0:
		if n = d.in.lines.items()[0].length; n == 0 {
			return nil, io.EOF
		}
	case d.on(termios.ICANON) || d.in.open == 0:
		return nil, ErrWouldBlock
	default:
		n = min(d.in.open, d.rules.rawReadLimit)
	}
	return d.in.data.items()[:n:n], nil
}

// Buffered returns the number of bytes that are ready to read, like FIONREAD.
func (d *Discipline) Buffered() int {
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
	}
}

// FlushInput discards all input that has not been read.
func (d *Discipline) FlushInput() {
	d.in.reset()
	d.erasing = false
	d.unthrottle()
}
