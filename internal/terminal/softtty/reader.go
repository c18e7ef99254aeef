//go:build linux

package softtty

import (
	"slices"
	"time"
)

// A port that is about to be hung up, or whose command has ended, waits for a program
// that is reading its last input. It must not wait for one that only has it open.

// lostPatience is [patience] for a far end that has gone. What that has sent cannot be sent again.
const lostPatience = 3 * time.Second

// patienceEnds returns when to give up on the reader, or zero if nothing is waited for.
func (p *Port) patienceEnds() time.Time {
	h := p.t.handover
	if !p.state.watchesReader() || (len(p.uart.Inbox().Pending()) == 0 && !h.hasUnread()) {
		return time.Time{}
	}
	since := slices.MaxFunc([]time.Time{p.watchedSince, h.readAt, h.unreadSince}, time.Time.Compare)
	if p.uart.Status().Lost != nil {
		return since.Add(lostPatience)
	}
	return since.Add(patience)
}

// awaitsReader reports whether a program is still reading the last input.
func (p *Port) awaitsReader() bool { return p.set.now().Before(p.patienceEnds()) }

// hasIdleReader reports whether a program has left the last input unread for too long.
func (p *Port) hasIdleReader() bool { return !p.patienceEnds().IsZero() && !p.awaitsReader() }
