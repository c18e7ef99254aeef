// Package stream reads and writes a socket or a device from an event loop.
package stream

import (
	"cmp"
	"errors"
	"io"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// PieceSize is the most that one Read returns, and that Room allows.
const PieceSize = 16 << 10

// A Stream is a descriptor that does not block, and the output that it has yet to take.
// After a write has failed it drops output, but reads on to the end of what has arrived.
type Stream struct {
	FD int
	// Out is the output. Append to it, and call Flush.
	Out []byte
	// Err says why no more can be read. It is io.EOF at the end of the input.
	Err error
	// Written counts the output that the descriptor has taken, and Dropped the rest.
	Written, Dropped int64

	writeErr error
	ready    int16
	in       [PieceSize]byte
}

// Room returns how much data should be added to Out now.
func (s *Stream) Room() int {
	if len(s.Out) > 0 {
		return 0
	}
	return PieceSize
}

// End returns how much output there has been in all.
func (s *Stream) End() int64 { return s.Written + s.Dropped + int64(len(s.Out)) }

// Flush writes what it can.
func (s *Stream) Flush() {
	if len(s.Out) > 0 && s.Err == nil {
		n, err := sysfd.Write(s.FD, s.Out)
		if !hasFailed(err) {
			s.Out, s.Written = s.Out[:copy(s.Out, s.Out[n:])], s.Written+int64(n)
			return
		}
		s.writeErr = cmp.Or(s.writeErr, err)
	}
	s.Out, s.Dropped = s.Out[:0], s.Dropped+int64(len(s.Out))
}

func hasFailed(err error) bool {
	return err != nil && !errors.Is(err, unix.EAGAIN) && !errors.Is(err, unix.EINTR)
}

// Watch waits until Flush can write, and if wantsInput, until there is some.
func (s *Stream) Watch(set *poll.Set, wantsInput bool) {
	var events int16
	if wantsInput {
		events |= unix.POLLIN
	}
	if len(s.Out) > 0 {
		events |= unix.POLLOUT
	}
	if events != 0 && s.Err == nil {
		set.Add(s.FD, events, &s.ready)
	}
}

// WorthReading reports whether Watch has found something for Read.
func (s *Stream) WorthReading() bool { return s.ready&^unix.POLLOUT != 0 }

// Read returns the input that there is, which is valid until the next Read.
func (s *Stream) Read() []byte {
	s.ready = 0
	if s.Err != nil {
		return nil
	}
	n, err := sysfd.Read(s.FD, s.in[:])
	if n == 0 && err == nil {
		err = io.EOF
	}
	if hasFailed(err) {
		s.Err = cmp.Or(s.writeErr, err) // a socket tells its error only once
	}
	return s.in[:n]
}
