// Package pty makes pseudo-terminals.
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
	slave, err = openSlave(int(master.Fd()))
	if err != nil {
		_ = master.Close()
		return nil, nil, fmt.Errorf("cannot make a pty: %w", err)
	}
	return master, slave, nil
}

func openSlave(master int) (*os.File, error) {
	if err := unix.IoctlSetPointerInt(master, unix.TIOCSPTLCK, 0); err != nil {
		return nil, err
	}
	n, err := unix.IoctlGetUint32(master, unix.TIOCGPTN)
	if err != nil {
		return nil, err
	}
	return open(fmt.Sprint("/dev/pts/", n))
}

func open(path string) (*os.File, error) {
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, &os.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(fd), path), nil
}
