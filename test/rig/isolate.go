//go:build linux

package rig

import (
	"os"
	"os/exec"
	"syscall"
	"testing"
)

// Isolated returns a command that runs as root with a /run and a /var/log of its
// own, both empty, so that it cannot touch this machine's login records.
func Isolated(t testing.TB, argv ...string) *exec.Cmd {
	t.Helper()
	const script = `mount -n -t tmpfs none /run && mount -n -t tmpfs none /var/log && test -L /var/run && exec "$@"`
	isolate := func(argv ...string) *exec.Cmd {
		cmd := exec.Command("sh", append([]string{"-c", script, "isolated"}, argv...)...)
		cmd.SysProcAttr = &syscall.SysProcAttr{Unshareflags: syscall.CLONE_NEWNS}
		if os.Geteuid() != 0 {
			cmd.SysProcAttr.Cloneflags = syscall.CLONE_NEWUSER
			cmd.SysProcAttr.UidMappings = []syscall.SysProcIDMap{{HostID: os.Geteuid(), Size: 1}}
			cmd.SysProcAttr.GidMappings = []syscall.SysProcIDMap{{HostID: os.Getegid(), Size: 1}}
		}
		return cmd
	}
	if isolate("true").Run() != nil {
		Skip(t, "a private mount namespace")
	}
	return isolate(argv...)
}

// WithOwnPtys returns a command that runs in a devpts of its own, where no other test takes
// a pty's number. It needs root.
func WithOwnPtys(t testing.TB, argv ...string) *exec.Cmd {
	t.Helper()
	NeedRoot(t)
	const script = `mount -n -t devpts -o newinstance,ptmxmode=666 devpts /dev/pts && mount -n --bind /dev/pts/ptmx /dev/ptmx && exec "$@"`
	return Isolated(t, append([]string{"sh", "-c", script, "own-ptys"}, argv...)...)
}
