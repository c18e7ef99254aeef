package trap

import (
	"errors"
	"fmt"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/proc"
)

// Stat describes the file that the call is made on.
func (c *Call) Stat() (st unix.Stat_t, err error) {
	err = unix.Stat(fmt.Sprintf("/proc/%d/fd/%d", c.Thread, c.FD), &st)
	if errors.Is(err, unix.EACCES) || errors.Is(err, unix.EPERM) {
		err = ErrOpaque
	}
	return st, err
}

// Borrow returns a duplicate of the descriptor that the call is made on. It is
// the same open file, so it allows nothing that the caller's does not.
func (c *Call) Borrow() (int, error) {
	pid, err := proc.Leader(c.Thread)
	if err != nil {
		return -1, err
	}
	pidfd, err := unix.PidfdOpen(pid, 0)
	if err != nil {
		return -1, err
	}
	defer func() { _ = unix.Close(pidfd) }()
	if !c.Waiting() {
		return -1, unix.ESRCH
	}
	return unix.PidfdGetfd(pidfd, c.FD, 0)
}
