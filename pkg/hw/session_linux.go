package hw

import (
	"errors"

	"golang.org/x/sys/unix"
)

var errNotControlling = errors.New("it is not this process's controlling terminal")

// onControlling makes a request that works only on the controlling terminal. For
// such a request, ENOTTY means that the port is some other terminal.
func (p *Port) onControlling(op string, call func(fd int) error) error {
	return p.do(op, func(fd int) error {
		if err := call(fd); !errors.Is(err, unix.ENOTTY) {
			return err
		}
		return errNotControlling
	})
}

// Foreground returns the foreground process group of the controlling terminal.
func (p *Port) Foreground() (int, error) {
	var group uint32
	err := p.onControlling("get foreground job of", func(fd int) (err error) {
		group, err = unix.IoctlGetUint32(fd, unix.TIOCGPGRP)
		return err
	})
	return int(group), err
}

// SetForeground gives the controlling terminal to a group of the same session.
func (p *Port) SetForeground(group int) error {
	return p.onControlling("change foreground job of", func(fd int) error {
		return unix.IoctlSetPointerInt(fd, unix.TIOCSPGRP, group)
	})
}

// TakeControl makes the port the controlling terminal of the caller, which must
// lead a session that has none. With steal, root takes it from another session.
func (p *Port) TakeControl(steal bool) error {
	if steal {
		return p.ioctlValue("take control of", unix.TIOCSCTTY, 1)
	}
	return p.ioctlValue("take control of", unix.TIOCSCTTY, 0)
}

// LeaveControl gives up the controlling terminal. If the caller leads the
// session, the foreground job gets SIGHUP.
func (p *Port) LeaveControl() error {
	return p.onControlling("leave control of", func(fd int) error { return unix.IoctlSetInt(fd, unix.TIOCNOTTY, 0) })
}

// Revoke hangs up every opening of the device, this one included. It needs root.
func (p *Port) Revoke() error { return p.ioctlValue("hang up", unix.TIOCVHANGUP, 0) }
