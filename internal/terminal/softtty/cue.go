//go:build linux

package softtty

import "math"

// A cue is something to be done to a port's line when the output before it has left, and
// before any that comes after it.
type cue struct {
	after int64 // the backlog's position
	act   func()
	// patient says that it waits even for output that flow control holds. Any other is
	// then carried out at once, since it may be what lets the output go on.
	patient bool
}

// maxCues bounds what a program can pile up behind slow output. The oldest then goes early.
const maxCues = 1024

type cues struct {
	list []cue
	// reached says that the discipline has taken all that comes before the first cue. left
	// is then how much of that it has yet to transmit. Later echo does not count.
	reached bool
	left    int
}

// barrier returns the position beyond which the backlog must wait.
func (c *cues) barrier() int64 {
	if len(c.list) == 0 {
		return math.MaxInt64
	}
	return c.list[0].after
}

func (c *cues) runFirst() {
	first := c.list[0]
	c.list, c.reached = c.list[1:], false
	first.act()
}

// addCue puts act behind the output that has been fetched from the pty.
func (o *output) addCue(act func(), patient bool) {
	if len(o.cues.list) >= maxCues {
		o.cues.runFirst()
	}
	o.cues.list = append(o.cues.list, cue{o.backlog.end(), act, patient})
}

// follow is told how much of the backlog the discipline has taken, and how much it holds.
func (c *cues) follow(taken int64, queued int) {
	switch {
	case c.reached:
		c.left = min(c.left, queued)
	case taken >= c.barrier():
		c.reached, c.left = true, queued
	}
}

// allowance returns how many bytes may be transmitted before the next cue.
func (c *cues) allowance() int {
	if !c.reached {
		return math.MaxInt
	}
	return c.left
}

func (c *cues) noteTransmitted(n int) { c.left -= n }

// runDueCue reports whether there was one.
func (o *output) runDueCue() bool {
	if len(o.cues.list) == 0 {
		return false
	}
	due := (o.cues.allowance() == 0 && o.isQuiet()) || (!o.cues.list[0].patient && o.isHeld())
	if due {
		o.cues.runFirst()
	}
	return due
}

// needsCue reports whether a change to the line cannot be made at once.
func (o *output) needsCue() bool {
	sent := o.fetched() == 0 && o.isQuiet()
	return len(o.cues.list) > 0 || (!sent && !o.isHeld())
}

func (o *output) isHeld() bool { return o.ldisc.Stopped() || o.suspended || o.farEndHolds() }
