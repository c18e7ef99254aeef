package hw

import (
	"errors"

	"golang.org/x/sys/unix"
)

// Discipline returns the number of the kernel's line discipline. The ordinary
// one is 0.
func (p *Port) Discipline() (int, error) { return p.getInt("get discipline of", unix.TIOCGETD) }

// SetDiscipline attaches one of the kernel's line disciplines, such as 1 for SLIP.
func (p *Port) SetDiscipline(number int) error {
	const op = "change discipline of"
	err := p.setInt(op, unix.TIOCSETD, number)
	if errors.Is(err, unix.EINVAL) {
		return p.wrapError(op, errors.ErrUnsupported)
	}
	return err
}
