package relay

import (
	"errors"
	"fmt"
	"time"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A job is ignoring the end of its input if it reads that spinRate times a second for
// spinTime, and starts no process meanwhile. One that works, and only glances at its
// input, is slower.
const (
	spinRate = 200
	spinTime = 2 * time.Second
)

var errIgnoresEnd = errors.New("the command was ended, because it did nothing but read end of file (does it wait for a key?)")

// A spinWatch notices a job that would read end of file for ever, as fast as it can.
type spinWatch struct {
	now func() time.Time
	// job describes the foreground job so that any process that it starts makes a difference.
	job func() string

	began time.Time // when the present count began, or zero
	ends  int64     // how many had been given by then
	was   string    // and what the job was
}

// isSpinning is told how many ends of file have been given so far.
func (w *spinWatch) isSpinning(ends int64) bool {
	const unremarkable = 100 // which spares most commands the search in /proc
	if ends < w.ends+unremarkable || w.now().Sub(w.began) < spinTime {
		return false
	}
	before := *w
	w.began, w.ends, w.was = w.now(), ends, w.job()
	rate := float64(ends-before.ends) / w.began.Sub(before.began).Seconds()
	return rate >= spinRate && w.was == before.was
}

func describeJob(job []proc.Process) (text string) {
	for _, p := range job {
		text += fmt.Sprintln(p.ID, p.ChildFaults)
	}
	return text
}
