package access

import (
	"errors"
	"os"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A tie says whether a terminal is the caller's controlling terminal.
type tie uint8

const (
	unrelated tie = iota
	// sameNumber is as good as controlling where a mistake harms only the caller.
	sameNumber
	controlling
)

// tieTo compares the descriptor with the controlling terminal of its caller.
// /proc gives only that terminal's number, which identifies any device but a pty.
func (d *Descriptor) tieTo(caller proc.Process) tie {
	if caller.Terminal == 0 || caller.Terminal != d.Number() {
		return unrelated
	}
	same := true
	switch {
	case d.own != nil:
		same = isInSessionOf(d.own, caller)
	case isPtySlave(caller.Terminal):
		group, known := d.foregroundOfPty()
		if !known {
			return sameNumber
		}
		same = group == caller.Foreground // a group is in the foreground of one terminal at most
	}
	if !same || !d.Call.Waiting() {
		return unrelated
	}
	return controlling
}

// foregroundOfPty returns the foreground group of another pty, which is -1 if it
// has none. TIOCGPGRP is only for its own session, but O_ASYNC makes that group
// the owner of any opening that has none. The opening must be a new one, which the
// caller cannot touch.
func (d *Descriptor) foregroundOfPty() (group int, known bool) {
	if !isPtySlave(d.node.number) {
		return 0, false
	}
	fd, err := d.reopen()
	if err != nil {
		return 0, false
	}
	defer func() { _ = unix.Close(fd) }()
	// Input that arrives just now signals the group. SIGIO would end it; SIGURG will not.
	if _, err := unix.FcntlInt(uintptr(fd), unix.F_SETSIG, int(unix.SIGURG)); err != nil {
		return 0, false
	}
	if _, err := unix.FcntlInt(uintptr(fd), unix.F_SETFL, unix.O_ASYNC); err != nil {
		return 0, false
	}
	var owner struct{ kind, id int32 } // struct f_owner_ex
	_, _, _ = unix.Syscall(unix.SYS_FCNTL, uintptr(fd), unix.F_GETOWN_EX, uintptr(unsafe.Pointer(&owner)))
	const ownedByGroup = 2 // F_OWNER_PGRP
	if owner.kind != ownedByGroup {
		return -1, true
	}
	return int(owner.id), owner.id != 0 // it is 0 for a group that has no members left
}

// ErrBackground says that the caller's job is in the background, and has been sent
// SIGTTOU. The call ends when the signal reaches its thread. Until then, check again
// from time to time, as the job may be brought to the foreground.
var ErrBackground = errors.New("the caller is a background job")

// CheckForeground applies job control to a call that changes the terminal.
func (d *Descriptor) CheckForeground() error {
	caller, err := proc.Read(d.Call.Thread)
	if err != nil {
		return unix.ESRCH
	}
	if !mustStop(caller) || d.tieTo(caller) == unrelated {
		return nil
	}
	job := proc.Group(caller.Group)
	if proc.Orphaned(job) {
		return unix.EIO
	}
	// A shell gives a job the terminal before it continues it. So by signalling no job
	// that has stopped for us already, and looking again now, we stop none after its fg.
	if d.signalled && slices.ContainsFunc(job, func(p proc.Process) bool { return p.State == 'T' }) {
		return ErrBackground
	}
	caller, err = proc.Read(d.Call.Thread)
	switch {
	case err != nil || !d.Call.Waiting():
		return unix.ESRCH
	case !mustStop(caller):
		return nil
	}
	d.signalled = true
	if err := signalJob(caller.Group, job, unix.SIGTTOU); err != nil {
		return unix.EIO
	}
	return ErrBackground
}

// signalJob allows for a group that was made outside our PID namespace. Its id is 0, which
// to kill means our own.
func signalJob(group int, members []proc.Process, sig unix.Signal) (err error) {
	if group != 0 {
		return unix.Kill(-group, sig)
	}
	for _, p := range members {
		err = errors.Join(err, unix.Kill(p.ID, sig))
	}
	return err
}

// mustStop reports whether a thread is in the background of its terminal, and heeds SIGTTOU.
func mustStop(caller proc.Process) bool {
	exempt := (caller.Signals.Blocked | caller.Signals.Ignored).Has(unix.SIGTTOU)
	return caller.Foreground > 0 && caller.Foreground != caller.Group && !exempt
}

// Foreground returns the terminal's foreground group, to a caller that may ask for
// that and change it. Such a caller is controlled by the terminal, and numbers
// processes as we do.
func (d *Descriptor) Foreground() (int, error) {
	caller, err := proc.Read(d.Call.Thread)
	if err != nil || d.tieTo(caller) == unrelated {
		return 0, unix.ENOTTY
	}
	if !proc.SharesOurIDs(d.Call.Thread) {
		return 0, &UnreachableError{"the caller is in another PID namespace"}
	}
	return caller.Foreground, nil
}

// CheckAdministrator returns EPERM unless the caller has CAP_SYS_ADMIN.
func (d *Descriptor) CheckAdministrator() error {
	if !proc.IsAdministrator(d.Call.Thread) || !d.Call.Waiting() {
		return unix.EPERM
	}
	return nil
}

// CheckSimulateInput returns the error, if any, with which the kernel refuses TIOCSTI.
func (d *Descriptor) CheckSimulateInput() error {
	if d.CheckAdministrator() == nil {
		return nil
	}
	if allowed, _ := os.ReadFile("/proc/sys/dev/tty/legacy_tiocsti"); string(allowed) == "0\n" {
		return unix.EIO
	}
	if caller, err := proc.Read(d.Call.Thread); err != nil || d.IsMaster() || d.tieTo(caller) != controlling {
		return unix.EPERM
	}
	return nil
}
