package relay

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A trappedJob is a [sharedJob] whose calls are trapped. That takes a leader, which is
// the command's parent and tells us of it.
type trappedJob struct {
	*sharedJob
	led sessionJob // only for the leader's reports
}

func startTrappedJob(spec session.Spec, shared *sharedJob) (*trappedJob, error) {
	spec.Place = session.OurJob
	s, err := session.Start(spec)
	if err != nil {
		return nil, err
	}
	return &trappedJob{shared, sessionJob{session: s}}, shared.begin(s.PID, s.Leader())
}

func (j *trappedJob) watch(set *poll.Set)                    { j.led.watch(set) }
func (j *trappedJob) childChanged()                          {}
func (j *trappedJob) status() (unix.WaitStatus, bool, error) { return j.led.status() }
func (j *trappedJob) leftovers() []proc.Process              { return j.foreground() }

func (j *trappedJob) close() {
	j.witness.Stop()
	j.led.close()
}
