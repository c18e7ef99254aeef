package trap

import (
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/proc"
)

// ErrRestart is the kernel's ERESTARTSYS: deal with the pending signal, then
// make the call again.
const ErrRestart = syscall.Errno(512)

// CheckForeground applies job control to a call that changes the terminal with
// the given device number. If the caller is a background job there, it sends
// SIGTTOU and returns the error to reply with.
func (c *Call) CheckForeground(terminal uint64) error {
	p, err := proc.Read(c.Thread)
	if err != nil || p.Terminal != terminal || p.Foreground <= 0 || p.Foreground == p.Group ||
		(p.Signals.Blocked | p.Signals.Ignored).Has(unix.SIGTTOU) {
		return nil //nolint:nilerr // a thread that has gone is not in the background
	}
	if proc.Orphaned(p.Group) || !c.Waiting() {
		return unix.EIO
	}
	if err := unix.Kill(-p.Group, unix.SIGTTOU); err != nil {
		return unix.EIO
	}
	// The group's signal goes to the main thread, and ErrRestart is only
	// understood by a thread that has one pending.
	if pid, err := proc.Leader(c.Thread); err == nil && pid != c.Thread {
		_ = unix.Tgkill(pid, c.Thread, unix.SIGTTOU)
	}
	return ErrRestart
}
