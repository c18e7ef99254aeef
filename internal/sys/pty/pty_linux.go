// Package pty makes pseudo-terminals.
//
// A pty's name goes to somebody else's as soon as ours has been closed. So a slave is
// opened through its master, and another process is given a descriptor and not a name.
package pty

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// Open returns both ends of a new pty. They block, stay out of Go's poller,
// and are closed on exec.
func Open() (master, slave *os.File, err error) {
	master, err = open("/dev/ptmx")
	if err != nil {
		return nil, nil, fmt.Errorf("cannot make a pty: %w", err)
	}
	err = unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0)
	if err == nil {
		slave, err = openSlave(int(master.Fd()))
	}
	if err != nil {
		_ = master.Close()
		return nil, nil, fmt.Errorf("cannot make a pty: %w", err)
	}
	return master, slave, nil
}

func openSlave(master int) (*os.File, error) {
	n, err := unix.IoctlGetUint32(master, unix.TIOCGPTN)
	if err != nil {
		return nil, err
	}
	name := fmt.Sprint("/dev/pts/", n)
	fd, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(master), unix.TIOCGPTPEER, openFlags)
	switch errno {
	case 0:
		return os.NewFile(fd, name), nil
	case unix.ENOTTY, unix.EINVAL: // before Linux 4.13; the name is ours while we hold the master
		return open(name)
	}
	return nil, &os.PathError{Op: "open", Path: name, Err: errno}
}

const openFlags = unix.O_RDWR | unix.O_NOCTTY | unix.O_CLOEXEC

func open(path string) (*os.File, error) {
	fd, err := unix.Open(path, openFlags, 0)
	if err != nil {
		return nil, &os.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(fd), path), nil
}
