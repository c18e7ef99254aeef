package pty

import (
	"errors"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// LineSize is the longest line that a read can return, with the byte that ends it.
	LineSize = QueueSize + 1
	// wholeWrite is the most that surely reaches the program's queue in one piece.
	wholeWrite = 1024
)

// WriteLine is Write for an empty queue under EXTPROC and ICANON, and for up to LineSize
// bytes, which one read must return together.
//
// The kernel would wake the reader for each part of a long write, and has room for the
// last byte only if that ends a line. So a long line goes through the kernel's editor,
// set to change nothing and to see the end of a line only in that byte.
func (h *Host) WriteLine(line []byte) (n int, err error) {
	if len(line) <= wholeWrite {
		return h.Write(line)
	}
	original, err := termios.GetLinux(h.Master)
	if err != nil {
		return 0, err
	}
	last, quote := line[len(line)-1], byte(1)
	if last == quote {
		quote++
	}
	editing := original
	editing.Iflag, editing.Lflag = 0, unix.ICANON|unix.IEXTEN
	clear(editing.Cc[:])
	editing.Cc[unix.VLNEXT], editing.Cc[unix.VEOL] = quote, last
	if err := termios.SetLinux(h.Master, termios.Now, &editing); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, termios.SetLinux(h.Master, termios.Now, &original)) }()

	keys := make([]byte, 0, 2*len(line))
	for _, c := range line[:len(line)-1] {
		if c == quote || c == last || c == '\n' {
			keys = append(keys, quote)
		}
		keys = append(keys, c)
	}
	keys = append(keys, last)
	for len(keys) > 0 {
		written, err := h.Write(keys)
		if err != nil {
			return 0, err
		}
		keys = keys[written:]
		h.AwaitInput()
	}
	return len(line), nil
}
