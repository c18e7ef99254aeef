package hw

import (
	"errors"

	"golang.org/x/sys/unix"
)

// Lock claims the port until Unlock or Close, or fails at once with [ErrLocked].
// It takes and honours both of Linux's locks: flock, which other serial programs
// use, and exclusive mode, which bars every further open but root's.
func (p *Port) Lock() error {
	const op = "lock"
	err := p.do(op, func(fd int) error {
		err := unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB)
		if errors.Is(err, unix.EWOULDBLOCK) {
			return ErrLocked
		}
		return err
	})
	if err != nil {
		return err
	}
	exclusive, err := p.Exclusive()
	if err == nil && exclusive && !p.madeExclusive.Load() {
		err = p.wrapError(op, ErrLocked)
	}
	if err == nil {
		err = p.SetExclusive(true)
	}
	if err != nil {
		_ = p.releaseFlock() // a failure here would only repeat err
		return err
	}
	p.locked.Store(true)
	return nil
}

// Unlock undoes Lock. It does nothing if this Port does not hold the lock.
func (p *Port) Unlock() error {
	if !p.locked.Swap(false) {
		return nil
	}
	return errors.Join(p.SetExclusive(false), p.releaseFlock())
}

func (p *Port) releaseFlock() error {
	return p.do("unlock", func(fd int) error { return unix.Flock(fd, unix.LOCK_UN) })
}

// Exclusive reports whether the device is in exclusive mode.
func (p *Port) Exclusive() (bool, error) {
	on, err := p.getInt("get exclusive mode of", unix.TIOCGEXCL)
	return on != 0, err
}

// SetExclusive changes exclusive mode alone, which then lasts until the device's
// last close. See [Port.Lock].
func (p *Port) SetExclusive(on bool) error {
	const op = "change exclusive mode of"
	request := uint(unix.TIOCNXCL)
	if on {
		request = unix.TIOCEXCL
	}
	err := p.ioctlValue(op, request, 0)
	if err == nil {
		p.madeExclusive.Store(on)
	}
	return err
}
