//go:build linux

package wire

import (
	"math"
	"time"
)

const (
	// catchUp is how late we may be woken and still make up the time.
	catchUp = 250 * time.Millisecond
	// portLead is how far ahead of the wire a port's queue may run. A stop
	// character cannot hold what is in there.
	portLead = 30 * time.Millisecond
	// shortestSleep keeps a fast line from waking us for every byte.
	shortestSleep = time.Millisecond
)

// A pacer says when bytes may be sent: after the bytes and the pause before them have
// had their time. Whenever it says to wait, it notes when to ask again.
type pacer struct {
	now   func() time.Time
	end   End
	real  bool // bytes take their time in the End
	paced bool // bytes take their time here

	frame   time.Duration // of one character
	freeAt  time.Time     // when the last byte and its pause are over
	flowing bool          // more was waiting when that byte was sent
	pause   time.Duration // to begin when the bytes before it have left
	wake    time.Time
	batches batchClock
}

// A batchClock moves in steps while bytes flow. On a fast line another byte is due whenever
// we look, and sending it wakes its reader, whose read wakes us again.
type batchClock struct{ step time.Time }

func (c *batchClock) read(now time.Time, flowing bool) time.Time {
	if !flowing || !now.Before(c.nextStep()) {
		c.step = now
	}
	return c.step
}

func (c *batchClock) nextStep() time.Time { return c.step.Add(shortestSleep) }

func (p *pacer) batchTime() time.Time { return p.batches.read(p.now(), p.flowing) }

func (p *pacer) allowance(written bool) int {
	takesTime := p.paced || p.real
	if !takesTime && p.pause == 0 && p.freeAt.IsZero() {
		return math.MaxInt
	}
	if busy := p.checkBusy(written); busy || (takesTime && !written) {
		return 0
	}
	switch {
	case p.paced:
		now := p.batchTime()
		if !p.flowing || now.Sub(p.freeAt) > catchUp {
			p.freeAt = now
		}
		return 1 + int(now.Sub(p.freeAt)/p.frame)
	case p.real:
		queued, _ := p.end.Unsent()
		room := 2 + int(portLead/p.frame) - queued
		if room <= 0 {
			p.wakeIn(portLead / 3)
		}
		return max(room, 0)
	}
	p.freeAt = time.Time{}
	return math.MaxInt
}

// checkBusy starts a pause that is due, and reports whether a character or a pause is
// taking its time.
func (p *pacer) checkBusy(written bool) bool {
	now := p.batchTime()
	if p.pause > 0 {
		if !written || !p.endIsEmpty() {
			return true
		}
		if !p.paced {
			p.freeAt = p.now() // the batch's time is older, and would cut the pause short
		}
		p.freeAt, p.pause = p.freeAt.Add(p.pause), 0
	}
	switch {
	case !now.Before(p.freeAt):
		return false
	case p.flowing:
		p.wakeAt(now.Add(max(p.freeAt.Sub(now), shortestSleep)))
	default: // somebody may be waiting for the last byte
		p.wakeAt(p.freeAt)
	}
	return true
}

func (p *pacer) sent(n int, pause time.Duration, more bool) {
	if p.paced {
		p.freeAt = p.freeAt.Add(time.Duration(n) * p.frame)
	}
	p.pause, p.flowing = pause, more
}

func (p *pacer) discard() { p.pause, p.freeAt, p.flowing = 0, time.Time{}, false }

func (p *pacer) endIsEmpty() bool {
	queued, empty := p.end.Unsent()
	if !empty {
		p.wakeIn(min(p.frame*time.Duration(1+queued)/2, portLead))
	}
	return empty
}

func (p *pacer) wakeIn(d time.Duration) { p.wakeAt(p.now().Add(max(d, shortestSleep))) }

func (p *pacer) wakeAt(t time.Time) {
	if p.wake.IsZero() || t.Before(p.wake) {
		p.wake = t
	}
}
