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
// had their time. Its answers are for the moment of the last advance.
type pacer struct {
	now   func() time.Time
	end   End
	real  bool // bytes take their time in the End
	paced bool // bytes take their time here

	frame   time.Duration // of one character
	freeAt  time.Time     // when the last byte and its pause are over
	flowing bool          // more was waiting when that byte was sent
	pause   time.Duration // to begin when the bytes before it have left
	clock   batchClock

	written bool // all that was sent has been written out to the End
	inEnd   bool // some of that may have yet to leave the End
	queued  int  // how much the End counts
}

// A batchClock moves in steps while bytes flow. On a fast line another byte is due whenever
// we look, and sending it wakes its reader, whose read wakes us again.
type batchClock struct{ step time.Time }

func (c *batchClock) advance(now time.Time, flowing bool) {
	if !flowing || !now.Before(c.nextStep()) {
		c.step = now
	}
}

func (c *batchClock) nextStep() time.Time { return c.step.Add(shortestSleep) }

// stepFor returns the first step at which t has come.
func (c *batchClock) stepFor(t time.Time) time.Time {
	if t.Before(c.nextStep()) {
		return c.nextStep()
	}
	return t
}

func (p *pacer) takesTime() bool { return p.paced || p.real }

func (p *pacer) advance(written bool) {
	p.written = written
	if p.inEnd && written {
		var done bool
		p.queued, done = p.end.Unsent()
		p.inEnd = !done
	}
	if !p.takesTime() && p.pause == 0 && !p.isBusy() && !p.inEnd { // which spares a fast line the clock
		return
	}
	p.clock.advance(p.now(), p.flowing)
	switch late := p.clock.step.Sub(p.freeAt); {
	case p.pause > 0 && written && !p.inEnd:
		if !p.paced {
			p.freeAt = p.now() // the batch's time is older, and would cut the pause short
		}
		p.freeAt, p.pause = p.freeAt.Add(p.pause), 0
	case p.paced && p.pause == 0 && late > 0 && (!p.flowing || late > catchUp): // this time is not to be made up
		p.freeAt = p.clock.step
	}
}

// isBusy reports whether a character or a pause is taking its time.
func (p *pacer) isBusy() bool { return p.clock.step.Before(p.freeAt) }

func (p *pacer) isIdle() bool { return !p.isBusy() && p.pause == 0 && !p.inEnd }

func (p *pacer) allowance() int {
	switch {
	case p.pause > 0, p.isBusy(), p.takesTime() && !p.written:
		return 0
	case p.paced:
		return 1 + int(p.clock.step.Sub(p.freeAt)/p.frame)
	case p.real:
		return max(0, 2+int(portLead/p.frame)-p.queued)
	}
	return math.MaxInt
}

// wake returns when to advance again, or zero.
func (p *pacer) wake() time.Time {
	switch {
	case p.isBusy() && p.flowing:
		return p.clock.stepFor(p.freeAt)
	case p.isBusy(): // somebody may be waiting for the last byte
		return p.freeAt
	case p.inEnd && p.written: // an End gives no event as it empties
		return p.clock.stepFor(p.clock.step.Add(min(p.frame*time.Duration(1+p.queued)/2, portLead/3)))
	}
	return time.Time{}
}

func (p *pacer) sent(n int, pause time.Duration, more bool) {
	if p.paced {
		p.freeAt = p.freeAt.Add(time.Duration(n) * p.frame)
	}
	p.pause, p.flowing, p.inEnd = pause, more, p.inEnd || n > 0
}

// held says that the End takes no more just now. That time is not to be made up.
func (p *pacer) held() { p.flowing = false }

func (p *pacer) discard() { p.pause, p.freeAt, p.flowing = 0, time.Time{}, false }
