package relay

import (
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A childJob is a [sharedJob] whose command is our own child.
type childJob struct {
	sharedJob
	child   *session.Child
	hasNews bool // SIGCHLD may have come since the last look
}

// shortLife is how long a command is given to end before we prepare for its signals, which
// would take as long again. Its output waits, so nobody takes it for ready meanwhile.
const shortLife = 4 * time.Millisecond

func startChildJob(spec session.Spec, signals *signalPipe) (*childJob, error) {
	child, err := session.StartChild(spec)
	if err != nil {
		return nil, err
	}
	j := &childJob{sharedJob: sharedJob{command: child.PID, parent: os.Getpid(), signals: signals}, child: child, hasNews: true}
	if child.EndsWithin(shortLife) {
		return j, nil
	}
	return j, j.startWitness(spec)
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
