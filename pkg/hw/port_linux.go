package hw

import (
	"context"
	"errors"
	"io"
	"os"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Port is an open terminal device. It is safe for concurrent use.
type Port struct {
	file *os.File
	// lifetime is done once Close has been called.
	lifetime   context.Context
	markClosed context.CancelFunc

	locked, madeExclusive atomic.Bool
}

// Open opens a terminal for reading and writing. It does not wait for carrier,
// take the terminal as the controlling one, or change any setting.
func Open(path string) (*Port, error) {
	file, err := os.OpenFile(path, os.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	p, err := NewPort(file)
	if err != nil {
		_ = file.Close()
	}
	return p, err
}

// NewPort makes a Port of a terminal that is already open, and closes it when
// it is closed. Deadlines, and a Close that wakes Read and Write, work only if
// the file was opened with O_NONBLOCK.
func NewPort(file *os.File) (*Port, error) {
	p := &Port{file: file}
	p.lifetime, p.markClosed = context.WithCancel(context.Background())
	if _, err := termios.GetLinux(file); err != nil {
		return nil, err
	}
	return p, nil
}

// Name returns the path that the port was opened by.
func (p *Port) Name() string { return p.file.Name() }

// SyscallConn gives access to the descriptor.
func (p *Port) SyscallConn() (syscall.RawConn, error) {
	conn, err := p.file.SyscallConn()
	if err != nil {
		return nil, err
	}
	return sysfd.Conn{RawConn: conn, Lifetime: p.lifetime}, nil
}

// Close closes the port and wakes every call that waits on it, those of package
// termios included.
//
// The kernel lets queued output leave first, for up to 30 seconds if flow
// control holds it. [Port.Flush] avoids that.
func (p *Port) Close() error {
	_ = p.Unlock() // a port that has hung up has no lock left
	p.markClosed()
	return p.file.Close()
}

// Read waits until there is at least one byte, even if MIN is 0. With a higher
// MIN and no TIME, which [Port.Configure] never sets, it may wait for that many.
// It returns [io.EOF] only for an end of file typed in canonical mode.
func (p *Port) Read(b []byte) (n int, err error) {
	conn, err := p.SyscallConn()
	if err != nil || len(b) == 0 {
		return 0, p.wrapError("read", err)
	}
	waitErr := conn.Read(func(fd uintptr) bool {
		n, err = read(int(fd), b)
		return !errors.Is(err, unix.EAGAIN)
	})
	switch {
	case waitErr != nil:
		return 0, p.wrapError("read", waitErr)
	case errors.Is(err, io.EOF):
		return 0, io.EOF
	}
	return n, p.wrapError("read", err)
}

// read reads once, and tells apart the three meanings of a result of 0: a hang-up,
// no input yet outside canonical mode (EAGAIN), and end of file.
func read(fd int, b []byte) (int, error) {
	n, err := unix.Read(fd, b)
	switch {
	case errors.Is(err, unix.EINTR):
		return read(fd, b)
	case err != nil || n > 0:
		return max(n, 0), err
	case poll.HungUp(fd):
		return 0, ErrHangup
	}
	if t, err := unix.IoctlGetTermios(fd, unix.TCGETS); err == nil && t.Lflag&unix.ICANON == 0 {
		return 0, unix.EAGAIN
	}
	return 0, io.EOF
}

// Write returns when the kernel has queued all of b. See [Port.Drain].
func (p *Port) Write(b []byte) (int, error) {
	n, err := p.file.Write(b)
	return n, p.wrapError("write", err)
}

const setDeadline = "set deadline of"

// SetDeadline sets both deadlines. The zero time means none.
func (p *Port) SetDeadline(t time.Time) error {
	return p.wrapError(setDeadline, p.file.SetDeadline(t))
}

// SetReadDeadline bounds every Read, including one that is waiting.
func (p *Port) SetReadDeadline(t time.Time) error {
	return p.wrapError(setDeadline, p.file.SetReadDeadline(t))
}

// SetWriteDeadline bounds every Write, including one that is waiting.
func (p *Port) SetWriteDeadline(t time.Time) error {
	return p.wrapError(setDeadline, p.file.SetWriteDeadline(t))
}
