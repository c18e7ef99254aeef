package pty

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

// A Waiter is a way in which the program may be waiting for input.
type Waiter uint8

// The kinds of Waiter.
const (
	Nobody Waiter = iota
	// Poller sleeps in poll or select, or reads without blocking.
	Poller
	// Reader sleeps in read.
	Reader
)

// A Lookout finds out when the program waits for input. The kernel gives no
// event for that, so it looks ever more rarely. Use it only where nothing else
// will do.
type Lookout struct {
	since time.Time
	// Next is when to look again, or zero.
	Next time.Time
}

// Look says who waits now. If nobody does, it sets Next.
func (l *Lookout) Look(h *Host) Waiter {
	waiter := l.Glance(h)
	if waiter == Nobody && l.seesPoller(h) {
		l.Reset()
		return Poller
	}
	return waiter
}

// Glance is Look without the costly search for a Poller.
func (l *Lookout) Glance(h *Host) Waiter {
	now := time.Now()
	if l.since.IsZero() {
		l.since = now
	}
	// A sleeping reader holds a lock, for which ours would have to wait.
	if _, err := unix.Read(h.slave, nil); errors.Is(err, unix.EAGAIN) {
		l.Reset()
		return Reader
	}
	l.Next = now.Add(min(50*time.Microsecond+l.Waited()/4, 2*time.Second))
	return Nobody
}

func (l *Lookout) seesPoller(h *Host) bool {
	const (
		worthASearch = 2 * time.Millisecond
		// A read that does not block leaves no trace, so by then one is assumed.
		nonBlockingWait = 250 * time.Millisecond
	)
	return l.Waited() >= worthASearch && slices.ContainsFunc(proc.Group(h.Foreground()), func(p proc.Process) bool {
		return p.MayPoll(h.Names()...) || l.Waited() >= nonBlockingWait && p.HoldsNonBlocking(h.Names()...)
	})
}

// Waited returns how long nobody has been seen.
func (l *Lookout) Waited() time.Duration { return time.Since(l.since) }

// Reset ends the search.
func (l *Lookout) Reset() { *l = Lookout{} }
