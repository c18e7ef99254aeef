//go:build linux

package softtty

import (
	"slices"
	"time"
)

// A port that is about to be hung up, or whose command has ended, waits for a program
// that is reading its last input. It must not wait for one that only has it open.

// lostPatience is [patience] for a link that has gone. What that has sent cannot be sent again.
const lostPatience = 3 * time.Second

// watchReader begins that wait. Streaming stops, since it hides the program's reads.
func (p *Port) watchReader() {
	if h := p.terminal.handover; !h.streaming.paused {
		h.streaming.paused, p.watchedSince = true, p.Now()
		h.noteStreamRead()
	}
}

// forgetReader undoes watchReader, when the port has no reader left.
func (p *Port) forgetReader() { p.terminal.handover.streaming.paused = false }

// patienceEnds returns when to give up on the reader, or zero if nothing is waited for.
func (p *Port) patienceEnds() time.Time {
	h := p.terminal.handover
	hasUnread := len(p.inbox.Pending()) > 0 || h.hasReadable() || h.streaming.unread
	if !h.streaming.paused || p.openers == 0 || !hasUnread {
		return time.Time{}
	}
	since := slices.MaxFunc([]time.Time{p.watchedSince, h.readAt, h.unreadSince}, time.Time.Compare)
	if p.UART.Status().Lost != nil {
		return since.Add(lostPatience)
	}
	return since.Add(patience)
}

// awaitsReader reports whether a program is still reading the last input.
func (p *Port) awaitsReader() bool { return p.Now().Before(p.patienceEnds()) }

// hasIdleReader reports whether a program has left the last input unread for too long.
func (p *Port) hasIdleReader() bool { return !p.patienceEnds().IsZero() && !p.awaitsReader() }
