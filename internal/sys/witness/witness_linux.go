// Package witness tells a signal that was sent to this process's whole group from one
// that was sent to this process alone.
//
// The kernel delivers both alike, so it takes another member of the group to tell. The
// witness is a fork of this process that runs no Go code and blocks every signal. Those
// that are pending for it were sent to the group.
package witness

import (
	"errors"
	"fmt"
	"math"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Witness is a sleeping process in our group. It dies with the thread that started it,
// so use it only from a goroutine that is locked to its thread.
type Witness struct {
	pid  int
	seen sigstate.Set // by an earlier witness, and not yet asked about
}

// Start starts the process. Until then the Witness sees nothing.
func (w *Witness) Start() (err error) {
	w.pid, err = fork()
	if err != nil {
		return fmt.Errorf("fork: %w", err)
	}
	return nil
}

// Is reports whether pid is the witness.
func (w *Witness) Is(pid int) bool { return pid == w.pid }

// Saw reports whether sig has been sent to the group since the last such question.
func (w *Witness) Saw(sig syscall.Signal) bool {
	// A pending signal cannot be taken from another process, so a new witness takes over.
	if w.pid != 0 && proc.Pending(w.pid) != 0 {
		next, err := fork()
		w.seen |= proc.Pending(w.pid)
		if err == nil {
			w.Stop()
			w.pid = next
		}
	}
	saw := w.seen.Has(sig)
	w.seen &^= sigstate.Of(sig)
	return saw
}

// Stop ends the witness.
func (w *Witness) Stop() {
	if w.pid == 0 {
		return
	}
	_ = unix.Kill(w.pid, unix.SIGKILL)
	for {
		if _, err := unix.Wait4(w.pid, nil, unix.WALL, nil); !errors.Is(err, unix.EINTR) {
			return
		}
	}
}

func fork() (int, error) {
	defer sigstate.SetMask(sigstate.SetMask(^sigstate.Set(0)))
	pid, errno := forkAndSleep(uintptr(unix.Getpid()))
	if errno != 0 {
		return 0, errno
	}
	return int(pid), nil
}

// forkAndSleep returns only in the parent. The child has no runtime, so it must make only
// raw system calls and never grow its stack. It sends no SIGCHLD, which hides it from an
// ordinary wait.
//
//go:nosplit
//go:norace
func forkAndSleep(parent uintptr) (uintptr, syscall.Errno) {
	pid, _, errno := syscall.RawSyscall(syscall.SYS_CLONE, 0, 0, 0)
	if errno != 0 || pid != 0 {
		return pid, errno
	}
	_, _, _ = syscall.RawSyscall(syscall.SYS_PRCTL, syscall.PR_SET_PDEATHSIG, uintptr(syscall.SIGKILL), 0)
	if now, _, _ := syscall.RawSyscall(syscall.SYS_GETPPID, 0, 0, 0); now != parent {
		_, _, _ = syscall.RawSyscall(syscall.SYS_EXIT, 0, 0, 0)
	}
	if _, _, errno := syscall.RawSyscall(unix.SYS_CLOSE_RANGE, 0, math.MaxInt32, 0); errno != 0 { // before Linux 5.9
		for fd := range uintptr(256) {
			_, _, _ = syscall.RawSyscall(syscall.SYS_CLOSE, fd, 0, 0)
		}
	}
	for {
		_, _, _ = syscall.RawSyscall6(syscall.SYS_PPOLL, 0, 0, 0, 0, 0, 0)
	}
}
