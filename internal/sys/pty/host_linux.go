package pty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
)

// Capacity is more than the kernel buffers in one direction of a pty.
const Capacity = 128 << 10

// QueueSize is how many bytes the program's input queue holds.
const QueueSize = 4095

// A Host is a pty as the process that stands in for the terminal sees it.
// Nothing that it does blocks.
type Host struct {
	// Slave is our own opening of the program's end. It keeps the pty alive
	// while no program has it open, and shows what is still unread.
	Slave  *os.File
	Port   *hw.Port // the same opening
	Master *os.File

	Output Output

	master, slave int
	reads         int // an epoll set that fires when the program has read
	reopened      bool
	job           int
	holds         Hold
	// ownOpens and ownCloses count those of Slave that an [OpenWatch] has yet to see.
	ownOpens, ownCloses int
}

// NewHost makes a pty.
func NewHost() (*Host, error) {
	master, slave, err := Open()
	if err != nil {
		return nil, err
	}
	h := &Host{Master: master, master: int(master.Fd())}
	h.Output.master, h.Output.name = h.master, slave.Name()
	// Each read of the slave wakes the master's writers, and an edge-triggered
	// wait sees every such wake-up although the master was writable all along.
	h.reads, err = unix.EpollCreate1(unix.EPOLL_CLOEXEC)
	err = errors.Join(err, h.useSlave(slave))
	if err == nil {
		err = errors.Join(
			unix.EpollCtl(h.reads, unix.EPOLL_CTL_ADD, h.master, &unix.EpollEvent{Events: unix.EPOLLOUT | unix.EPOLLET}),
			unix.IoctlSetPointerInt(h.master, unix.TIOCPKT, 1),
			unix.SetNonblock(h.master, true))
	}
	if err != nil {
		h.Close()
		return nil, fmt.Errorf("cannot set up %s: %w", slave.Name(), err)
	}
	return h, nil
}

func (h *Host) useSlave(slave *os.File) (err error) {
	h.Slave, h.slave = slave, int(slave.Fd())
	h.Port, err = hw.NewPort(slave)
	return errors.Join(err, unix.SetNonblock(h.slave, true))
}

// SlaveFD returns the descriptor of Slave. [os.File.Fd] could make it block.
func (h *Host) SlaveFD() int { return h.slave }

// MasterFD does the same for Master.
func (h *Host) MasterFD() int { return h.master }

// OpenSlave returns a new opening of the program's end, which blocks.
func (h *Host) OpenSlave() (*os.File, error) { return openSlave(h.master) }

// WatchRevocation waits until the program revokes every opening of its terminal,
// as login does. Call Reopen afterwards.
func (h *Host) WatchRevocation(set *poll.Set, result *int16) { set.Add(h.slave, 0, result) }

// Reopen replaces Slave if it has been revoked, and reports whether it had. The
// pty's settings and input are then lost.
func (h *Host) Reopen() (bool, error) {
	if !poll.HungUp(h.slave) {
		return false, nil
	}
	h.reopened = true
	_ = h.Slave.Close()
	err := h.replaceSlave()
	h.applyHolds()
	return true, err
}

// replaceSlave is called when Slave has been closed.
func (h *Host) replaceSlave() error {
	h.slave = -1
	h.ownCloses++
	slave, err := h.OpenSlave()
	if err != nil {
		return err
	}
	h.ownOpens++
	return h.useSlave(slave)
}

// Renew puts a new pty with the same owner and mode in the place of this one. It returns the
// old, which the caller hangs up. Without privilege, a pty that has been hung up cannot be
// used again.
func (h *Host) Renew() (old *Host, err error) {
	next, err := NewHost()
	if err != nil {
		return nil, err
	}
	var was unix.Stat_t
	if err := unix.Fstat(h.slave, &was); err == nil {
		if err := unix.Fchown(next.slave, int(was.Uid), int(was.Gid)); err != nil {
			was.Mode &^= 0o070 // which would let another group in
		}
		_ = unix.Fchmod(next.slave, was.Mode&0o777)
	}
	*h, *next = *next, *h
	return next, nil
}

// EverRevoked reports whether the pty's openings have been revoked at any time.
func (h *Host) EverRevoked() bool { return h.reopened || poll.HungUp(h.slave) }

// Names returns the paths by which a program may have opened the pty.
func (h *Host) Names() []string { return []string{h.Slave.Name(), "/dev/tty"} }

// Close hangs the pty up.
func (h *Host) Close() {
	if h.master >= 0 {
		_, _, _ = unix.Close(h.reads), h.Slave.Close(), h.Master.Close()
		h.master, h.slave, h.reads, h.Output.master = -1, -1, -1, -1
	}
}

// HangUp is Close, except that where we have the privilege, a read that is asleep ends as
// on a serial port. Otherwise that one read fails with EIO, and only the next finds end of file.
func (h *Host) HangUp() {
	_ = h.Port.Revoke()
	h.Close()
}

// Foreground returns the foreground process group, or 0.
func (h *Host) Foreground() int { return getInt(h.master, unix.TIOCGPGRP) }

// Job returns the process group that may be reading: the foreground one, or if the pty
// controls no session, the one given to SetJob.
func (h *Host) Job() int { return cmp.Or(h.Foreground(), h.job) }

// SetJob says which process group uses a pty that is not its controlling terminal.
func (h *Host) SetJob(group int) { h.job = group }

// Session returns the session that the pty controls, or 0.
func (h *Host) Session() int { return getInt(h.master, unix.TIOCGSID) }

// Signal sends sig to the foreground job. INT, QUIT and TSTP go as if typed,
// and so reach a job of another user too.
func (h *Host) Signal(sig syscall.Signal) {
	if err := unix.IoctlSetInt(h.master, unix.TIOCSIG, int(sig)); err != nil {
		if group := h.Foreground(); group > 0 {
			_ = unix.Kill(-group, sig)
		}
	}
}

func getInt(fd int, request uint) int {
	n, err := unix.IoctlGetUint32(fd, request)
	if err != nil {
		return 0
	}
	return int(n)
}
