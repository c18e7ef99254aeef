package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

type flowState struct {
	stopped   bool         // by the stop character
	suspended bool         // by the program
	throttled bool         // the terminal has been told to stop
	urgent    termios.Char // goes out ahead of the queue, even when it is held
}

// SetStopped holds or resumes output as the stop and start characters do.
func (d *Discipline) SetStopped(stop bool) {
	d.stopped = stop
	if !stop && d.rules.startEndsDiscard {
		d.settings.Flags &^= termios.FLUSHO
	}
}

// Stopped reports whether output is held by the stop character.
func (d *Discipline) Stopped() bool { return d.stopped }

// SendFlow sends the terminal the stop character, or else the start character,
// ahead of all other output, as tcflow(3) does.
func (d *Discipline) SendFlow(stop bool) {
	d.urgent = d.settings.Chars[termios.VSTART]
	if stop {
		d.urgent = d.settings.Chars[termios.VSTOP]
	}
}

// SetSuspended holds or resumes output as tcflow(3) does: nothing that the
// user types resumes it.
func (d *Discipline) SetSuspended(suspend bool) {
	if d.suspended && !suspend {
		d.stopped = false
	}
	d.suspended = suspend
}

func (d *Discipline) flowKey(k keys) {
	if k&keyFlow == keyFlow && d.rules.stopToggles {
		d.SetStopped(!d.stopped)
	} else {
		d.SetStopped(!k.any(keyStart))
	}
}

// obeyWaitingFlowKeys acts on the stop and start characters among input that the
// full queue cannot take yet. Otherwise a program that is held up writing would
// never read.
func (d *Discipline) obeyWaitingFlowKeys(waiting []byte) {
	for d.on(termios.IXON) {
		waiting = waiting[d.plainIn.span(waiting):]
		if len(waiting) == 0 {
			return
		}
		if k := d.earlyKeys(d.stripAndFold(waiting[0])); k.any(keyFlow) {
			d.flowKey(k)
		}
		waiting = waiting[1:]
	}
}

// resumeOutput does what any ordinary key does to output: it restarts it under
// IXANY, and ends FLUSHO in most dialects.
func (d *Discipline) resumeOutput() {
	if d.on(termios.IXON | termios.IXANY) {
		d.stopped = false
	}
	if !d.rules.discardSticks {
		d.settings.Flags &^= termios.FLUSHO
	}
}

func (d *Discipline) discardKey(c byte) {
	d.settings.Flags ^= termios.FLUSHO
	if !d.on(termios.FLUSHO) {
		return
	}
	d.flushUnsent()
	if d.on(termios.ECHO) {
		d.echo(c)
	}
	if d.in.open > 0 && (d.on(termios.ICANON) || d.rules.discardReprintsRaw) {
		d.reprint()
	}
}

// mustThrottle reports whether it is time to send the terminal the stop character.
// Only V7 does so in mid-line, when no read could make room.
func (d *Discipline) mustThrottle() bool {
	return d.on(termios.IXOFF) && !d.throttled && d.in.slots() >= d.rules.highWater &&
		(d.rules.editsLate || d.InputQueued() > 0)
}

func (d *Discipline) throttle() {
	if d.mustThrottle() {
		d.throttled = true
		d.SendFlow(true)
	}
}

// unthrottleIfDrained restarts the terminal once the queue is low, or holds only
// an unfinished line, which no read would ever drain.
func (d *Discipline) unthrottleIfDrained() {
	if d.throttled && (d.in.slots() < d.rules.lowWater || d.InputQueued() == 0) {
		d.unthrottle()
	}
}

func (d *Discipline) unthrottle() {
	if d.throttled {
		d.throttled = false
		d.SendFlow(false)
	}
}
