package relay

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

const (
	// busyWait bounds the wait for leftovers that are at work, which a daemon may always be.
	busyWait = 500 * time.Millisecond
	// filterWait bounds the wait for one whose input has ended.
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

func activityOf(processes []proc.Process) activity {
	most := allGone
	for _, p := range processes {
		switch {
		case p.InputHasEnded():
			return filtering
		case p.IsBusy():
			most = working
		default:
			most = max(most, asleep)
		}
	}
	return most
}

func (l *leftovers) begin(written int64) {
	now := l.now()
	*l = leftovers{now: l.now, began: now, lookedAt: now, next: now, first: written, written: written}
}

func (l *leftovers) isDue() bool { return !l.now().Before(l.next) }

// note takes in a look, and reports whether the wait is over. heldUp says that output
// is waiting for our reader.
func (l *leftovers) note(found activity, written int64, heldUp bool) (over bool) {
	now := l.now()
	if heldUp && written-l.first < filterOutput {
		l.began = l.began.Add(now.Sub(l.lookedAt))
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
