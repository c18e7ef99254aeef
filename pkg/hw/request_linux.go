package hw

import (
	"errors"
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

var (
	// ErrHangup means that the carrier dropped, the device was unplugged, or the
	// other end of a pty was closed. Only opening the port again helps.
	ErrHangup = errors.New("the line was hung up")
	// ErrLocked means that another opening of the port holds its lock.
	ErrLocked = errors.New("another program has locked the port")
)

// wrapError gives an error the device's name, and one of the package's kinds if it fits.
func (p *Port) wrapError(op string, err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	switch {
	case err == nil:
		return nil
	case p.lifetime.Err() != nil:
		err = os.ErrClosed
	case errors.Is(err, unix.ENODEV), errors.Is(err, unix.EIO) && p.hungUp():
		err = ErrHangup
	case errors.Is(err, unix.ENOTTY), errors.Is(err, errors.ErrUnsupported):
		err = errors.ErrUnsupported
	}
	return &fs.PathError{Op: op, Path: p.Name(), Err: err}
}

func (p *Port) hungUp() (yes bool) {
	_ = sysfd.Do(p, "poll", func(fd int) error {
		yes = poll.HungUp(fd)
		return nil
	})
	return yes
}

func (p *Port) do(op string, call func(fd int) error) error {
	return p.wrapError(op, sysfd.Do(p, op, call))
}

// ioctlValue makes a request whose argument is a number.
func (p *Port) ioctlValue(op string, request uint, value int) error {
	return p.do(op, func(fd int) error { return unix.IoctlSetInt(fd, request, value) })
}

// ioctlPointer makes a request whose argument is a pointer.
func (p *Port) ioctlPointer(op string, request uint, arg unsafe.Pointer) error {
	return p.do(op, func(fd int) error { return sysfd.Ioctl(fd, request, arg) })
}

func (p *Port) getInt(op string, request uint) (int, error) {
	var n int32
	err := p.ioctlPointer(op, request, unsafe.Pointer(&n))
	return int(n), err
}

func (p *Port) setInt(op string, request uint, value int) error {
	n := int32(value)
	return p.ioctlPointer(op, request, unsafe.Pointer(&n))
}
