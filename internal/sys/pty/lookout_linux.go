package pty

import (
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A Waiter is a way in which the program may be waiting for input.
type Waiter uint8

// The kinds of Waiter.
const (
	Nobody Waiter = iota
	// Poller sleeps in poll, select or epoll.
	Poller
	// Reader sleeps in read.
	Reader
)

const (
	// The interval between looks grows with the wait, between these bounds.
	soonestLook = 50 * time.Microsecond
	latestLook  = 2 * time.Second
	// searchAfter spares a program that is only briefly busy the cost of a search in /proc.
	searchAfter = 2 * time.Millisecond
)

// ChoiceWait bounds the wait for a program that has changed its modes to show how it reads.
const ChoiceWait = 2 * time.Second

// A Lookout finds out when the program waits for input. The kernel gives no
// event for that, so it looks ever more rarely. Use it only where nothing else
// will do.
type Lookout struct {
	host  *Host
	now   func() time.Time
	since time.Time // when the search began, or zero
	next  time.Time // when to look again, or zero
}

// NewLookout returns a Lookout for the programs on this pty.
func (h *Host) NewLookout(now func() time.Time) *Lookout { return &Lookout{host: h, now: now} }

// Look says who waits now. If nobody does, Watch asks for another look.
func (l *Lookout) Look() Waiter {
	waiter := l.LookForReader()
	if waiter == Nobody && l.seesPoller() {
		l.Reset()
		return Poller
	}
	return waiter
}

// LookForReader is Look without the costly search for a Poller.
func (l *Lookout) LookForReader() Waiter {
	if l.since.IsZero() {
		l.since = l.now()
	}
	if l.host.HasSleepingReader() {
		l.Reset()
		return Reader
	}
	l.next = l.now().Add(min(soonestLook+l.Waited()/4, latestLook))
	return Nobody
}

func (l *Lookout) seesPoller() bool {
	return l.Waited() >= searchAfter && l.seesInJob(proc.Process.MayPoll)
}

// SeesNonBlocking reports whether the program can read without waiting, which leaves no trace.
func (l *Lookout) SeesNonBlocking() bool { return l.seesInJob(proc.Process.HoldsNonBlocking) }

func (l *Lookout) seesInJob(uses func(p proc.Process, paths ...string) bool) bool {
	return slices.ContainsFunc(proc.Group(l.host.Job()), func(p proc.Process) bool { return uses(p, l.host.Names()...) })
}

// Waited returns how long nobody has been seen.
func (l *Lookout) Waited() time.Duration { return l.now().Sub(l.since) }

// Watch waits until the next look is due.
func (l *Lookout) Watch(set *poll.Set) { set.Until(l.next) }

// LookAgainNow makes the next look due at once.
func (l *Lookout) LookAgainNow() { l.next = l.now() }

// Pause asks for no further look, but does not forget how long the search has lasted.
func (l *Lookout) Pause() { l.next = time.Time{} }

// Reset ends the search.
func (l *Lookout) Reset() { l.since, l.next = time.Time{}, time.Time{} }
