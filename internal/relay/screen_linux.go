package relay

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/poll"
)

const (
	screenBuffer = 32 << 10
	// pipeBuf is what a pipe that polls as writable takes without blocking.
	pipeBuf = 4096
)

// A Screen holds output on its way to one of our own descriptors.
type Screen struct {
	name string
	fd   int
	// mayBlock says that a write could put the loop to sleep.
	mayBlock bool
	// addsReturn says that fd is a terminal that puts CR before NL by itself.
	addsReturn bool

	buf         []byte
	start, end  int
	pause       time.Duration // begins when buf has been written
	pausedUntil time.Time

	ready int16
	lost  bool // the reader left before it had everything
	err   error
}

func newScreen(fd int, name string) *Screen {
	s := &Screen{name: name, buf: make([]byte, screenBuffer)}
	s.fd, s.mayBlock = reopen(fd, unix.O_WRONLY)
	return s
}

// Room returns space for more output, which is empty during a pause.
func (s *Screen) Room() []byte {
	if s.paused() {
		return nil
	}
	return s.buf[s.end:]
}

// Add accepts the first n bytes of Room, and a pause to follow them.
func (s *Screen) Add(n int, pause time.Duration) {
	if s.addsReturn {
		n = copy(s.Room(), bytes.ReplaceAll(s.Room()[:n], []byte("\r\n"), []byte("\n")))
	}
	s.end += n
	s.pause = pause
}

// Idle reports whether everything has been written and no pause is running.
func (s *Screen) Idle() bool { return s.end == 0 && !s.paused() }

func (s *Screen) paused() bool {
	return s.pause > 0 || !s.pausedUntil.IsZero()
}

// Flush writes what it can without waiting, and reports whether that made room.
func (s *Screen) Flush() bool {
	if !s.pausedUntil.IsZero() {
		if time.Now().Before(s.pausedUntil) {
			return false
		}
		s.pausedUntil = time.Time{}
		return true
	}
	for s.start < s.end {
		if !s.write() {
			return false
		}
	}
	wrote := s.end > 0
	s.start, s.end = 0, 0
	if s.pause > 0 {
		s.pausedUntil, s.pause = time.Now().Add(s.pause), 0
		return false
	}
	return wrote
}

func (s *Screen) write() bool {
	p := s.buf[s.start:s.end]
	if s.err != nil || s.lost || s.mayBlock && poll.Now(s.fd, unix.POLLOUT) == 0 {
		return false
	}
	if s.mayBlock {
		p = p[:min(len(p), pipeBuf)]
	}
	n, err := unix.Write(s.fd, p)
	switch {
	case err == nil:
		s.start += n
		return true
	case errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR):
	case errors.Is(err, unix.EPIPE) || errors.Is(err, unix.ECONNRESET) || poll.Now(s.fd, 0)&unix.POLLHUP != 0:
		s.lost = true
	default:
		s.err = fmt.Errorf("write %s: %w", s.name, err)
	}
	return false
}

// watch always polls, since that is how a reader is seen to leave.
func (s *Screen) watch(set *poll.Set) {
	switch {
	case s.start < s.end && !s.lost && s.err == nil:
		set.Add(s.fd, unix.POLLOUT, &s.ready)
	case !s.abandoned():
		set.Add(s.fd, 0, &s.ready)
	}
	set.Until(s.pausedUntil)
}

// abandoned reports whether the reader has left.
func (s *Screen) abandoned() bool { return s.lost || s.ready&(unix.POLLERR|unix.POLLHUP) != 0 }
