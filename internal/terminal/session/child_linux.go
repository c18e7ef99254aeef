package session

import (
	"errors"
	"os"
	"runtime"
	"slices"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Child is a command that runs in our own session and job, with our standard input.
// Only its output goes to the Spec's terminals.
type Child struct {
	// PID is the command's id.
	PID int
}

// StartChild runs the command. From then on, this process adopts the command's orphans.
func StartChild(spec Spec) (*Child, error) {
	for _, fd := range spec.Terminals.all() {
		defer func() { _ = unix.Close(fd) }()
	}
	files := []uintptr{0, uintptr(spec.Terminals.standard), uintptr(spec.Terminals.errors)}
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // without it, only a late filter is missed
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(spec.Signals.Blocked))
	pid, err := launch(spec.Program, spec.Args, func(path string, args []string) (int, error) {
		return syscall.ForkExec(path, args, &syscall.ProcAttr{Env: os.Environ(), Files: files})
	})
	if err != nil {
		return nil, err
	}
	return &Child{pid}, nil
}

// Become replaces this process by the command. It returns only an error.
func Become(spec Spec) error {
	runtime.LockOSThread()
	sigstate.SetMask(spec.Signals.Blocked)
	_, err := launch(spec.Program, spec.Args, func(path string, args []string) (int, error) {
		return 0, syscall.Exec(path, args, os.Environ())
	})
	return err
}

// Reap collects the children that have ended or stopped. It returns the command's latest
// status if there is one, and whether any child is left.
func (c *Child) Reap() (status unix.WaitStatus, found, childrenLeft bool) {
	for {
		var ws unix.WaitStatus
		pid, err := unix.Wait4(-1, &ws, unix.WNOHANG|unix.WUNTRACED, nil)
		if pid == c.PID {
			status, found = ws, true
		}
		if pid <= 0 && !errors.Is(err, unix.EINTR) {
			return status, found, err == nil
		}
	}
}

// Descendants returns the members of our job that a process has started, however indirectly.
func Descendants(ancestor int) (found []proc.Process) {
	job, parents := proc.Group(unix.Getpgrp()), []int{ancestor}
	for i := 0; i < len(parents); i++ {
		for _, p := range job {
			if p.Parent == parents[i] && !slices.Contains(parents, p.ID) {
				found, parents = append(found, p), append(parents, p.ID)
			}
		}
	}
	return found
}
