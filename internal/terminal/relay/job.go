//go:build linux

package relay

import (
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A job is the running command, and all that depends on where it runs: in a session of
// its own ([sessionJob]), or in ours ([sharedJob]).
type job interface {
	watch(set *poll.Set)
	// childChanged is told of SIGCHLD.
	childChanged()
	// status returns the command's next stop or its end, if watch or a signal has found one.
	status() (status unix.WaitStatus, found bool, err error)
	// foreground returns the processes that are meant to be using the terminal.
	foreground() []proc.Process
	// leftovers returns what the command has left running.
	leftovers() []proc.Process

	// passOn is given a signal that we have received.
	passOn(sig syscall.Signal)
	// resized is told that the terminals' size has changed.
	resized()
	// followsStop reports whether we should stop too, now that the command has.
	followsStop(sig syscall.Signal) bool
	// continued is called when we have been continued after such a stop.
	continued()

	// outlivesReader reports whether the command goes on, for as long as it likes, when its
	// output has nowhere to go.
	outlivesReader() bool
	// hangUp is called when the terminals have been closed under a running command.
	// foreground was the first terminal's job.
	hangUp(foreground int)
	close()
}

// endsJob reports whether sig asks a whole job to end, and not just one process.
func endsJob(sig syscall.Signal) bool {
	return sig == unix.SIGTERM || sig == unix.SIGINT || sig == unix.SIGHUP || sig == unix.SIGQUIT
}

func isStopped(pid int) bool {
	if p, err := proc.Read(pid); err == nil {
		return p.State == 'T'
	}
	return unix.Kill(pid, 0) == nil // without /proc, believe the report
}
