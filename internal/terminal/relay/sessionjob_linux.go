package relay

import (
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A sessionJob is a command in a session of its own, which no signal reaches but through us.
type sessionJob struct {
	session  *session.Session
	terminal *pty.Host // its controlling terminal
	// serves is as in [ending]: no shell would continue us.
	serves   bool
	reported int16 // not 0 when the session has news of the command
}

func (j *sessionJob) watch(set *poll.Set)       { set.Add(j.session.FD(), unix.POLLIN, &j.reported) }
func (j *sessionJob) leftovers() []proc.Process { return j.session.Leftovers() }
func (j *sessionJob) childChanged()             {}
func (j *sessionJob) resized()                  {} // the kernel has told it
func (j *sessionJob) outlivesReader() bool      { return false }
func (j *sessionJob) close()                    { j.session.Close() }

func (j *sessionJob) foreground() []proc.Process { return proc.Group(j.terminal.Job()) }

func (j *sessionJob) status() (unix.WaitStatus, bool, error) {
	if j.reported == 0 {
		return 0, false, nil
	}
	j.reported = 0
	status, err := j.session.Wait()
	return status, err == nil, err
}

// passOn sends a signal where it would have gone without us. If the command is a shell,
// that includes the job to which it has given the terminal.
func (j *sessionJob) passOn(sig syscall.Signal) {
	command := j.session.PID
	switch foreground := j.terminal.Foreground(); {
	case sig == unix.SIGCONT: // which continued sees to
	case sig == unix.SIGTSTP && foreground > 0:
		j.terminal.Signal(sig)
	case !endsJob(sig):
		_ = unix.Kill(command, sig)
	case foreground == command:
		j.terminal.Signal(sig)
	default:
		j.terminal.Signal(sig)
		if err := unix.Kill(-command, sig); err != nil { // it has left its group
			_ = unix.Kill(command, sig)
		}
	}
}

// followsStop is false for a command that has been continued since the report.
func (j *sessionJob) followsStop(syscall.Signal) bool { return !j.serves && isStopped(j.session.PID) }

func (j *sessionJob) continued() { _ = unix.Kill(-j.session.PID, unix.SIGCONT) }

// hangUp leaves the command's own job to the session's leader, which knows nothing of an
// inner shell's.
func (j *sessionJob) hangUp(foreground int) {
	if foreground > 0 && foreground != j.session.PID {
		_, _ = unix.Kill(-foreground, unix.SIGHUP), unix.Kill(-foreground, unix.SIGCONT)
	}
	j.session.Release()
}
