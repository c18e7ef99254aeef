package trap

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// A Listener receives trapped calls. Once every copy of its descriptor is
// closed, they fail with ENOSYS.
type Listener struct{ FD int }

// A Call is one trapped ioctl. Its thread sleeps until it is answered.
type Call struct {
	Thread  int
	FD      int
	Request uint32
	// Arg is no uintptr, since the caller may have 64 bits where we have 32.
	Arg uint64
	// Wide says that the caller's pointers have 64 bits.
	Wide bool

	listener int
	id       uint64
}

// notification is struct seccomp_notif.
type notification struct {
	id           uint64
	pid, _       uint32
	number, arch uint32
	_            uint64
	args         [6]uint64
}

// response is struct seccomp_notif_resp.
type response struct {
	id    uint64
	_     int64
	error int32
	flags uint32
}

// Receive waits for the next call. The error is io.EOF once no process is left to make one.
func (l *Listener) Receive() (*Call, error) {
	var n notification
	err := sysfd.Ioctl(l.FD, unix.SECCOMP_IOCTL_NOTIF_RECV, unsafe.Pointer(&n))
	for errors.Is(err, unix.ENOENT) || errors.Is(err, unix.EINTR) { // the caller, or we, had a signal
		if poll.HungUp(l.FD) {
			return nil, io.EOF
		}
		err = sysfd.Ioctl(l.FD, unix.SECCOMP_IOCTL_NOTIF_RECV, unsafe.Pointer(&n))
	}
	if err != nil {
		return nil, fmt.Errorf("receive a trapped call: %w", err)
	}
	// The programs of x32 and MIPS n32 have narrow pointers on a wide architecture.
	const arch64Bit, x32Call, n32Arch = 0x80000000, 0x40000000, 0x20000000
	if n.arch&arch64Bit == 0 {
		n.args[2] = uint64(uint32(n.args[2]))
	}
	return &Call{
		Thread: int(n.pid), FD: int(int32(n.args[0])), Request: uint32(n.args[1]), Arg: n.args[2],
		Wide: n.arch&(arch64Bit|n32Arch) == arch64Bit && n.number&x32Call == 0, listener: l.FD, id: n.id,
	}, nil
}

// Waiting reports whether the thread still waits for this answer. If it does,
// whatever was looked up by its id until now was really its own.
func (c *Call) Waiting() bool {
	id := c.id
	err := sysfd.Ioctl(c.listener, unix.SECCOMP_IOCTL_NOTIF_ID_VALID, unsafe.Pointer(&id))
	return !errors.Is(err, unix.ENOENT)
}

// Reply ends the call: with success for nil, and otherwise with err's errno.
func (c *Call) Reply(err error) { c.send(response{error: -int32(Errno(err))}) }

// Errno returns the number that a program is given for err.
func Errno(err error) (errno syscall.Errno) {
	switch {
	case !canRestart && (errors.Is(err, ErrRestart) || errors.Is(err, ErrAlwaysRestart)):
		return unix.EINTR
	case err == nil || errors.As(err, &errno):
		return errno
	case errors.Is(err, errors.ErrUnsupported):
		return unix.ENOTTY
	}
	return unix.EIO
}

// Append encodes the call for another holder of the listener.
func (c *Call) Append(data []byte) []byte {
	wide := uint64(0)
	if c.Wide {
		wide = 1
	}
	for _, field := range [...]uint64{c.id, uint64(c.Thread), uint64(c.FD), uint64(c.Request), c.Arg, wide} {
		data = binary.NativeEndian.AppendUint64(data, field)
	}
	return data
}

// Decode undoes [Call.Append].
func (l *Listener) Decode(data []byte) *Call {
	field := func(i int) uint64 { return binary.NativeEndian.Uint64(data[8*i:]) }
	return &Call{
		listener: l.FD, id: field(0), Thread: int(field(1)), FD: int(field(2)), Request: uint32(field(3)), Arg: field(4),
		Wide: field(5) != 0,
	}
}

// Pass lets the kernel carry out the call.
func (c *Call) Pass() { c.send(response{flags: unix.SECCOMP_USER_NOTIF_FLAG_CONTINUE}) }

func (c *Call) send(r response) {
	r.id = c.id
	for {
		// Any other error means that the thread no longer waits.
		if err := sysfd.Ioctl(c.listener, unix.SECCOMP_IOCTL_NOTIF_SEND, unsafe.Pointer(&r)); !errors.Is(err, unix.EINTR) {
			return
		}
	}
}

// WakePromptly asks that the calling thread, which is locked, be run ahead of others
// when it wakes. From Linux 6.12 a short time slice does that, and needs no privilege.
func WakePromptly() {
	const shortestSlice = 100_000 // nanoseconds
	if attr, err := unix.SchedGetAttr(0, 0); err == nil && attr.Policy == unix.SCHED_NORMAL {
		attr.Runtime = shortestSlice
		_ = unix.SchedSetAttr(0, attr, 0)
	}
}
