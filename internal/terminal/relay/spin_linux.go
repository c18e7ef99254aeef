package relay

import (
	"fmt"
	"time"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A job is ignoring the end of its input if it reads that this often, within spinTime,
// and starts no process meanwhile. One that works, and only glances at its input, is slower.
const (
	spinEnds = 10_000
	spinTime = 20 * time.Second
)

var errIgnoresEnd = fmt.Errorf("the command was ended, because it went on reading after %d ends of file (does it wait for a key?)", spinEnds)

// A spinWatch notices a job that would read end of file for ever, as fast as it can.
type spinWatch struct {
	now func() time.Time
	// job describes the foreground job so that any process that it starts makes a difference.
	job func() string

	began time.Time // the present count, or zero
	ends  int64     // how many had been given by then
	was   string    // and what the job was
}

// isSpinning is told how many ends of file have been given so far.
func (w *spinWatch) isSpinning(ends int64) bool {
	const unremarkable = 100 // which spares most commands the search in /proc
	due := unremarkable <= ends && (w.began.IsZero() || ends-w.ends >= spinEnds)
	if !due {
		return false
	}
	before := *w
	w.began, w.ends, w.was = w.now(), ends, w.job()
	return !before.began.IsZero() && w.began.Sub(before.began) < spinTime && w.was == before.was
}

func describeJob(group int) (text string) {
	for _, p := range proc.Group(group) {
		text += fmt.Sprintln(p.ID, p.ChildFaults)
	}
	return text
}
