package outer

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	screenBuffer = 32 << 10
	// pipeBuf is what a pipe that polls as writable takes without blocking.
	pipeBuf = 4096
)

// A Screen holds output on its way to one of our own descriptors.
type Screen struct {
	// Total counts the bytes that have been written.
	Total int64

	name     string
	fd       int
	terminal *os.File // or nil
	// mayBlock says that a write could put the loop to sleep.
	mayBlock bool
	send     func(fd int, p []byte) (int, error)
	// addsReturn says that fd is a terminal that puts CR before NL by itself.
	addsReturn bool
	// sevenBit says that the eighth bit of each byte is cleared.
	sevenBit bool

	buf        []byte
	start, end int

	ready int16
	lost  bool // the reader left before it had everything
	err   error
}

// NewScreen returns a Screen that writes to fd. terminal is the same file if that
// is a terminal, and otherwise nil. Errors call it by name.
func NewScreen(fd int, terminal *os.File, name string) *Screen {
	s := &Screen{name: name, terminal: terminal, buf: make([]byte, screenBuffer)}
	s.fd, s.mayBlock = reopen(fd, unix.O_WRONLY)
	s.send = unix.Write
	if s.fd != fd {
		s.send = sysfd.Write
	}
	return s
}

// IsTerminal reports whether the output goes to a terminal.
func (s *Screen) IsTerminal() bool { return s.terminal != nil }

func (s *Screen) noteModes() {
	if s.terminal != nil {
		modes, err := termios.Get(s.terminal)
		s.addsReturn = err == nil && modes.Flags.Has(termios.OPOST|termios.ONLCR)
	}
}

// Room returns space for more output.
func (s *Screen) Room() []byte { return s.buf[s.end:] }

// Add accepts the first n bytes of Room.
func (s *Screen) Add(n int) {
	if s.sevenBit {
		added := s.Room()[:n]
		for i := range added {
			added[i] &= 0x7f
		}
	}
	if s.addsReturn {
		n = copy(s.Room(), bytes.ReplaceAll(s.Room()[:n], []byte("\r\n"), []byte("\n")))
	}
	s.end += n
}

// Idle reports whether everything has been written.
func (s *Screen) Idle() bool { return s.end == 0 }

// Flush writes what it can without waiting, and reports whether that made room. Once
// output has been lost, it drops the rest.
func (s *Screen) Flush() bool {
	for s.start < s.end && !s.lost {
		if wrote := s.write(); !wrote && !s.lost {
			return false
		}
	}
	wrote := s.end > 0
	s.start, s.end = 0, 0
	return wrote
}

// write reports whether it wrote anything.
func (s *Screen) write() bool {
	p := s.buf[s.start:s.end]
	if s.err != nil || (s.mayBlock && poll.Now(s.fd, unix.POLLOUT) == 0) {
		return false
	}
	if s.mayBlock {
		p = p[:min(len(p), pipeBuf)]
	}
	n, err := s.send(s.fd, p)
	switch {
	case err == nil:
		s.start += n
		s.Total += int64(n)
		return true
	case errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR):
	case errors.Is(err, unix.EPIPE) || errors.Is(err, unix.ECONNRESET) || poll.HungUp(s.fd):
		s.lost = true
	default:
		s.err = fmt.Errorf("write %s: %w", s.name, err)
	}
	return false
}

// Watch waits for room if there is output. It polls even if there is none, since
// that is how a reader is seen to leave.
func (s *Screen) Watch(set *poll.Set) {
	switch {
	case s.start < s.end && s.err == nil:
		set.Add(s.fd, unix.POLLOUT, &s.ready)
	case !s.Abandoned():
		set.Add(s.fd, 0, &s.ready)
	}
}

// Abandoned reports whether the reader has left.
func (s *Screen) Abandoned() bool { return s.lost || s.ready&(unix.POLLERR|unix.POLLHUP) != 0 }

// Err returns the error with which a write has failed.
func (s *Screen) Err() error { return s.err }

// Lost reports whether the reader left before it had everything.
func (s *Screen) Lost() bool { return s.lost }
