package hw

import (
	"errors"

	"golang.org/x/sys/unix"
)

// Lock claims the port until Unlock, or fails at once with [ErrLocked]. It takes
// both of Linux's locks: flock, which other serial programs honour, and
// exclusive mode, which bars every further open but root's.
//
// Close releases the first. The second lasts until the device's last close.
func (p *Port) Lock() error {
	err := p.do("lock", func(fd int) error {
		err := unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB)
		if errors.Is(err, unix.EWOULDBLOCK) {
			return ErrLocked
		}
		return err
	})
	if err != nil {
		return err
	}
	if err := p.SetExclusive(true); err != nil {
		return errors.Join(err, p.releaseFlock())
	}
	return nil
}

// Unlock undoes Lock.
func (p *Port) Unlock() error { return errors.Join(p.SetExclusive(false), p.releaseFlock()) }

func (p *Port) releaseFlock() error {
	return p.do("unlock", func(fd int) error { return unix.Flock(fd, unix.LOCK_UN) })
}

// Exclusive reports whether the device is in exclusive mode.
func (p *Port) Exclusive() (bool, error) {
	on, err := p.getInt("get exclusive mode of", unix.TIOCGEXCL)
	return on != 0, err
}

// SetExclusive changes exclusive mode alone. See [Port.Lock].
func (p *Port) SetExclusive(on bool) error {
	const op = "change exclusive mode of"
	if on {
		return p.command(op, unix.TIOCEXCL, 0)
	}
	return p.command(op, unix.TIOCNXCL, 0)
}
