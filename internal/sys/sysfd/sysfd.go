//go:build unix

// Package sysfd makes system calls on open files.
package sysfd

import (
	"errors"
	"io/fs"
	"syscall"
)

// A File is an open file that can name itself.
type File interface {
	syscall.Conn
	Name() string
}

// Do calls call with f's descriptor, again after EINTR, and adds op and f's
// name to an error. Unlike (*os.File).Fd it leaves f's deadlines working, and
// keeps the descriptor from being closed meanwhile.
func Do(f File, op string, call func(fd int) error) error {
	conn, err := f.SyscallConn()
	if err == nil {
		var callErr error
		err = conn.Control(func(fd uintptr) { callErr = againAfterSignals(call, int(fd)) })
		if err == nil {
			err = callErr
		} else {
			err = fs.ErrClosed // the only cause, for which Control has an error of its own
		}
	}
	if err != nil {
		return &fs.PathError{Op: op, Path: f.Name(), Err: err}
	}
	return nil
}

func againAfterSignals(call func(fd int) error, fd int) error {
	for {
		if err := call(fd); !errors.Is(err, syscall.EINTR) {
			return err
		}
	}
}
