// Package access decides what the kernel would let a trapped caller do. We may
// have more rights than the caller, so nothing is done for it without asking here.
//
// There are three questions: whether the caller's descriptor is a live terminal
// ([Descriptor.Check]), whether that terminal is one of ours ([Descriptor.Bind]),
// and whether it is the caller's controlling terminal (control_linux.go).
package access

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Descriptor is the open file that a call is made on. It stays the same file
// even if another thread of the caller puts a different one under that number.
type Descriptor struct {
	Call *trap.Call

	// fd is a duplicate of the caller's descriptor, so the kernel treats it as it
	// would treat theirs. Where we cannot have one, notBorrowed says why, and fd is
	// an O_PATH descriptor of the same node.
	fd          int
	notBorrowed error

	node  Node
	flags int // as the caller opened it
	own   Pty // set by Bind

	signalled bool // CheckForeground has sent SIGTTOU
}

// Examine looks at the descriptor of a call. The error is EBADF if it is not
// open, and [trap.ErrOpaque] if the caller is closed to us.
func Examine(call *trap.Call) (*Descriptor, error) {
	node, err := NodeOf(call)
	if err != nil {
		return nil, err
	}
	d := &Descriptor{Call: call, node: node}
	d.notBorrowed = d.borrow()
	if d.notBorrowed != nil {
		if err := d.pin(); err != nil {
			return nil, err
		}
	}
	if !call.Waiting() { // so the thread's id may be another's by now
		d.Close()
		return nil, unix.ESRCH
	}
	return d, nil
}

// Close lets go of the file.
func (d *Descriptor) Close() { _ = unix.Close(d.fd) }

func (d *Descriptor) borrowed() bool { return d.notBorrowed == nil }

func (d *Descriptor) borrow() error {
	pidfd, err := openThread(d.Call.Thread)
	if err != nil {
		return fmt.Errorf("pidfd_open: %w", err)
	}
	defer func() { _ = unix.Close(pidfd) }()
	d.fd, err = unix.PidfdGetfd(pidfd, d.Call.FD, 0)
	if err != nil {
		return fmt.Errorf("pidfd_getfd: %w", err)
	}
	if node, err := nodeAt(d.fd, ""); err != nil || node != d.node {
		d.Close()
		return errors.New("the caller's threads disagree about that descriptor")
	}
	d.flags, _ = unix.FcntlInt(uintptr(d.fd), unix.F_GETFL, 0) // which cannot fail on an open descriptor
	return nil
}

// openThread returns a pidfd. Before Linux 6.9 there is only one for the main
// thread, which has no descriptors once it has ended.
func openThread(thread int) (int, error) {
	const pidfdThread = unix.O_EXCL
	if pidfd, err := unix.PidfdOpen(thread, pidfdThread); !errors.Is(err, unix.EINVAL) {
		return pidfd, err
	}
	pid, err := proc.Leader(thread)
	if err != nil {
		return -1, err
	}
	return unix.PidfdOpen(pid, 0)
}

// pin learns through /proc what can be learned without borrowing.
func (d *Descriptor) pin() (err error) {
	d.fd, err = unix.Open(pathOf(d.Call), unix.O_PATH|unix.O_CLOEXEC, 0)
	if err != nil {
		return explainLookup(err)
	}
	node, nodeErr := nodeAt(d.fd, "")
	theirs, theirErr := proc.ReadOpening(d.Call.Thread, d.Call.FD)
	ours, ourErr := proc.ReadOpening(os.Getpid(), d.fd)
	// The flags must be those of the pinned node, and not of a file that has taken
	// its number since. Linux before 5.14 does not say, so a stranger is not believed.
	sameFile := theirs.Mount == ours.Mount && theirs.Inode == ours.Inode
	provable := theirs.Inode != 0 || proc.HasOurRights(d.Call.Thread)
	if errors.Join(nodeErr, theirErr, ourErr) != nil || !sameFile || !provable {
		d.Close()
		return trap.ErrOpaque
	}
	d.node, d.flags = node, theirs.Flags
	return nil
}

// CheckOpen returns EBADF for a descriptor that only names a file. Anyone may have
// one of those, whatever the file's permissions.
func (d *Descriptor) CheckOpen() error {
	if d.flags&unix.O_PATH != 0 {
		return unix.EBADF
	}
	return nil
}

// Check returns the error that the kernel would give to any terminal request on
// the descriptor. A terminal can be revoked at any time, so call it again after
// a wait.
//
// The error is [trap.ErrOpaque] if only the kernel can tell.
func (d *Descriptor) Check() error {
	if err := d.CheckOpen(); err != nil {
		return err
	}
	switch {
	case !d.node.isDevice:
		return unix.ENOTTY
	case !d.borrowed() && d.own != nil && d.own.EverRevoked():
		return fmt.Errorf("%w: it may be a revoked one (%s)", trap.ErrOpaque, d.notBorrowed.Error())
	case !d.borrowed():
		return nil
	}
	_, err := unix.IoctlGetUint32(d.fd, unix.TIOCGDEV)
	if err == nil || errors.Is(err, unix.EIO) || errors.Is(err, unix.EACCES) { // revoked, or forbidden by a security module
		return err
	}
	return unix.ENOTTY
}

// An UnreachableError says why the caller's file cannot be had. The caller is
// told ENOTTY.
type UnreachableError struct{ Reason string }

func (e *UnreachableError) Error() string { return e.Reason }

// Unwrap returns ENOTTY.
func (e *UnreachableError) Unwrap() error { return unix.ENOTTY }

// Open returns the caller's file, to make requests on.
//
// Where it cannot be borrowed, a pty is opened afresh if the caller could do that
// itself. No other device is, since opening a serial port raises its DTR.
func (d *Descriptor) Open() (*os.File, error) {
	var fd int
	var err error
	switch {
	case d.borrowed():
		fd, err = unix.FcntlInt(uintptr(d.fd), unix.F_DUPFD_CLOEXEC, 0)
	case !isPtySlave(d.node.number):
		err = errors.New("only a pty that was opened by its name can be opened again")
	case !proc.HasOurRights(d.Call.Thread) || !d.Call.Waiting():
		err = errors.New("a pty is not opened again for a caller with other rights")
	default:
		fd, err = d.reopen()
	}
	if err != nil {
		return nil, &UnreachableError{fmt.Sprintf("the descriptor cannot be borrowed: %v; %v", d.notBorrowed, err)}
	}
	return os.NewFile(uintptr(fd), "the caller's descriptor"), nil
}

func (d *Descriptor) reopen() (int, error) {
	return unix.Open(fmt.Sprint("/proc/self/fd/", d.fd), unix.O_RDONLY|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
}

// Number returns the terminal's device number, or 0 if that is not known. For a
// pty's master it is the slave's. Ptys of different devpts mounts may share one.
func (d *Descriptor) Number() uint64 {
	switch {
	case !d.node.isDevice:
		return 0
	case d.borrowed():
		number, _ := unix.IoctlGetUint32(d.fd, unix.TIOCGDEV)
		return uint64(number)
	case d.node.IsDevTTY(): // which has nearly always been opened on the present controlling terminal
		caller, _ := proc.Read(d.Call.Thread)
		return caller.Terminal
	}
	return d.node.number
}

// IsMaster reports whether the descriptor is the master of a pty.
func (d *Descriptor) IsMaster() bool { return d.node.isDevice && d.node.number == devPtmx }
