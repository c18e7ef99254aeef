package relay

import (
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A childJob is a [sharedJob] whose command is our own child.
type childJob struct {
	*sharedJob
	child   *session.Child
	hasNews bool // SIGCHLD may have come since the last look
}

func startChildJob(spec session.Spec, shared *sharedJob) (*childJob, error) {
	child, err := session.StartChild(spec)
	if err != nil {
		return nil, err
	}
	return &childJob{sharedJob: shared, child: child, hasNews: true}, shared.begin(child.PID, os.Getpid())
}

func (j *childJob) watch(*poll.Set) {} // SIGCHLD wakes the loop
func (j *childJob) childChanged()   { j.hasNews = true }
func (j *childJob) close()          { j.witness.Stop() }

func (j *childJob) status() (unix.WaitStatus, bool, error) {
	if !j.hasNews {
		return 0, false, nil
	}
	j.hasNews = false
	status, found, _ := j.child.Reap()
	return status, found, nil
}

func (j *childJob) leftovers() []proc.Process {
	if _, _, childrenLeft := j.child.Reap(); !childrenLeft {
		return nil
	}
	return j.foreground()
}
