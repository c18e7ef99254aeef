package wire

import (
	"cmp"
	"math"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// catchUp is how late we may be woken and still make up the time.
	catchUp = 250 * time.Millisecond
	// portLead is how far ahead of the wire a port's queue may run. A stop
	// character cannot hold what is in there.
	portLead = 30 * time.Millisecond
	// shortestSleep keeps a fast line from waking us for every byte.
	shortestSleep = time.Millisecond
	// defaultSpeed serves a line that has never had one.
	defaultSpeed = 9600
)

type pacing struct {
	speed     uint32        // the last that was not 0, which is no speed but a hang-up
	freeAt    time.Time     // when the last byte and its pause are over
	flowing   bool          // more was waiting when that byte was sent
	pause     time.Duration // to begin when the bytes before it have left
	breaking  bool
	breakEnds time.Time
	wake      time.Time
}

// frame is the time of one character: start bit, data, parity and stop bits.
func (l *Line) frame() time.Duration {
	s := l.settings
	bits, baud := 2+float64(s.DataBits), float64(cmp.Or(l.speed, defaultSpeed))
	if s.Flags.Has(termios.PARENB) {
		bits++
	}
	if s.Flags.Has(termios.CSTOPB) {
		bits++
	}
	if baud == 134 {
		baud = 134.5
	}
	return max(1, time.Duration(bits*float64(time.Second)/baud))
}

// Allowance returns how many bytes may be sent now. written says whether those
// sent before have all been written out.
func (l *Line) Allowance(written bool) int {
	switch {
	case l.Port == nil && !l.Paced && l.pause == 0 && l.freeAt.IsZero():
		return math.MaxInt
	case l.isHeld(written), !written && (l.Paced || l.Port != nil):
		return 0
	case l.Paced:
		if now := time.Now(); !l.flowing || now.Sub(l.freeAt) > catchUp {
			l.freeAt = now
		}
		return 1 + int(time.Since(l.freeAt)/l.frame())
	case l.Port != nil:
		queued, _ := l.Port.OutputQueued()
		room := 2 + int(portLead/l.frame()) - queued
		if room <= 0 {
			l.wakeIn(portLead / 3)
		}
		return max(room, 0)
	}
	l.freeAt = time.Time{}
	return math.MaxInt
}

// isHeld reports whether a character, a pause or a BREAK is taking its time.
func (l *Line) isHeld(written bool) bool {
	now := time.Now()
	if l.pause > 0 {
		if !written || !l.portIsEmpty() {
			return true
		}
		if !l.Paced {
			l.freeAt = now
		}
		l.freeAt, l.pause = l.freeAt.Add(l.pause), 0
	}
	if now.Before(l.breakEnds) {
		l.wakeIn(l.breakEnds.Sub(now))
		return true
	} else if !l.breakEnds.IsZero() {
		_ = l.SetBreak(false) // a port that has failed is noticed by its reader
	}
	if now.Before(l.freeAt) {
		l.wakeIn(l.freeAt.Sub(now))
		return true
	}
	return false
}

// Sent records bytes, and a pause to follow them. more says that others wait.
func (l *Line) Sent(n int, pause time.Duration, more bool) {
	if l.Paced {
		l.freeAt = l.freeAt.Add(time.Duration(n) * l.frame())
	}
	l.pause, l.flowing = pause, more
}

// Idle reports whether all that was written out has left the line.
func (l *Line) Idle() bool { return !l.isHeld(true) && l.portIsEmpty() }

// Discard drops the output that the port holds, and cuts a pause short.
func (l *Line) Discard() {
	if l.Port != nil {
		_ = l.Port.Flush(hw.Output)
	}
	l.pause, l.freeAt, l.flowing = 0, time.Time{}, false
}

// portIsEmpty asks the UART too, where the driver lets us: its FIFO is not counted.
func (l *Line) portIsEmpty() bool {
	if l.Port == nil {
		return true
	}
	queued, _ := l.Port.OutputQueued()
	empty := queued == 0
	_ = sysfd.Do(l.Port, "get status of", func(fd int) error {
		const transmitterEmpty = 1
		status, err := unix.IoctlGetUint32(fd, unix.TIOCSERGETLSR)
		empty = empty && (err != nil || status&transmitterEmpty != 0)
		return nil
	})
	if !empty {
		l.wakeIn(min(l.frame()*time.Duration(1+queued)/2, portLead))
	}
	return empty
}

func (l *Line) wakeIn(d time.Duration) { l.wake = time.Now().Add(max(d, shortestSleep)) }

// TakeWake returns when an answer given since the last call may change, or zero.
func (l *Line) TakeWake() (wake time.Time) {
	wake, l.wake = l.wake, time.Time{}
	return wake
}
