package relay

import (
	"fmt"
	"time"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/text/visible"
)

const (
	// busyWait bounds the wait for leftovers that are at work, which a daemon may always be.
	busyWait = 500 * time.Millisecond
	// filterWait bounds the wait for one whose input has ended, from when it last read some.
	filterWait = 3 * time.Second
	// filterOutput is how much a slow reader may be waited for beyond those bounds.
	filterOutput = 1 << 20

	// The interval between looks grows with the wait, between these bounds.
	soonestLeftoverLook = 200 * time.Microsecond
	latestLeftoverLook  = 20 * time.Millisecond
)

// A leftovers waits for what an ended command has left running, if that is passing on
// the command's last output, as tee does in "exec > >(tee log)". It must not wait for a
// daemon. So it waits while a process is at work, or reads a pipe that has no writer left.
type leftovers struct {
	now func() time.Time

	began     time.Time // moved on for as long as our own reader holds things up
	lookedAt  time.Time
	next      time.Time // when to look again
	first     int64     // how much output had been written at the beginning
	written   int64     // and at the last look
	unread    int       // the filters' input at the last look
	idleLooks int       // in a row
}

// An activity is what a look has found.
type activity uint8

const (
	allGone activity = iota
	asleep
	working
	filtering
)

// A sighting is the result of one look.
type sighting struct {
	activity activity     // the highest
	by       proc.Process // one that has it
	unread   int          // how much input the filters have left
}

func lookAt(processes []proc.Process) (s sighting) {
	for _, p := range processes {
		unread, isFilter := p.LastInput()
		its := asleep
		if isFilter {
			its = filtering
		} else if p.IsBusy() {
			its = working
		}
		if its > s.activity {
			s.activity, s.by = its, p
		}
		s.unread += unread
	}
	return s
}

// loss says what giving up on the process may cost.
func (s sighting) loss() string {
	text := fmt.Sprintf("%s (pid %d) has outlasted the command, and its later output is lost", visible.Line(s.by.Name), s.by.ID)
	if s.unread > 0 {
		text += fmt.Sprintf("; it has yet to read %d bytes", s.unread)
	}
	return text
}

func (l *leftovers) begin(written int64) {
	now := l.now()
	*l = leftovers{now: l.now, began: now, lookedAt: now, next: now, first: written, written: written}
}

func (l *leftovers) isDue() bool { return !l.now().Before(l.next) }

// ranOutOfTime reports, once the wait is over, whether something was still going on.
func (l *leftovers) ranOutOfTime() bool { return l.idleLooks == 0 }

// note takes in a look, and reports whether the wait is over. heldUp says that output
// is waiting for our reader.
func (l *leftovers) note(seen sighting, written int64, heldUp bool) (over bool) {
	now, found := l.now(), seen.activity
	if found == filtering && seen.unread < l.unread {
		l.began = now
	}
	l.unread = seen.unread
	if heldUp && written-l.first < filterOutput {
		l.began = l.began.Add(min(now.Sub(l.lookedAt), now.Sub(l.began)))
	}
	if found == asleep && (heldUp || written != l.written) {
		found = working
	}
	waited := now.Sub(l.began)
	l.lookedAt, l.written = now, written
	l.next = now.Add(min(max(waited/4, soonestLeftoverLook), latestLeftoverLook))
	if heldUp {
		l.next = now.Add(latestLeftoverLook)
	}
	l.idleLooks++
	switch found {
	case filtering:
		l.idleLooks = 0
		return waited >= filterWait
	case working:
		l.idleLooks = 0
		return waited >= busyWait
	case asleep: // a look takes time, in which one process may wake another
		return l.idleLooks >= 2
	}
	return true
}
