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

// A pacer says when bytes may be sent: after the bytes and the pause before them have
// had their time. Whenever it says to wait, it notes when to ask again.
type pacer struct {
	now   func() time.Time
	port  *hw.Port // or nil
	paced bool     // bytes take their time here, and not only in a port

	speed   uint32        // the last that was not 0, which is no speed but a hang-up
	frame   time.Duration // of one character
	freeAt  time.Time     // when the last byte and its pause are over
	flowing bool          // more was waiting when that byte was sent
	pause   time.Duration // to begin when the bytes before it have left
	wake    time.Time
}

// follow works out the time of one character: start bit, data, parity and stop bits.
func (p *pacer) follow(s termios.Settings) {
	p.speed = cmp.Or(s.OutputSpeed, p.speed, defaultSpeed)
	bits, baud := 2+float64(s.DataBits), float64(p.speed)
	if s.Flags.Has(termios.PARENB) {
		bits++
	}
	if s.Flags.Has(termios.CSTOPB) {
		bits++
	}
	if baud == 134 {
		baud = 134.5
	}
	p.frame = max(1, time.Duration(bits*float64(time.Second)/baud))
}

func (p *pacer) allowance(written bool) int {
	takesTime := p.paced || p.port != nil
	if !takesTime && p.pause == 0 && p.freeAt.IsZero() {
		return math.MaxInt
	}
	if busy := p.checkBusy(written); busy || (takesTime && !written) {
		return 0
	}
	switch {
	case p.paced:
		now := p.now()
		if !p.flowing || now.Sub(p.freeAt) > catchUp {
			p.freeAt = now
		}
		return 1 + int(now.Sub(p.freeAt)/p.frame)
	case p.port != nil:
		queued, _ := p.port.OutputQueued()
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
	now := p.now()
	if p.pause > 0 {
		if !written || !p.portIsEmpty() {
			return true
		}
		if !p.paced {
			p.freeAt = now
		}
		p.freeAt, p.pause = p.freeAt.Add(p.pause), 0
	}
	if now.Before(p.freeAt) {
		p.wakeIn(p.freeAt.Sub(now))
		return true
	}
	return false
}

func (p *pacer) sent(n int, pause time.Duration, more bool) {
	if p.paced {
		p.freeAt = p.freeAt.Add(time.Duration(n) * p.frame)
	}
	p.pause, p.flowing = pause, more
}

func (p *pacer) discard() { p.pause, p.freeAt, p.flowing = 0, time.Time{}, false }

// portIsEmpty asks the UART too, where the driver lets us: its FIFO is not counted.
func (p *pacer) portIsEmpty() bool {
	if p.port == nil {
		return true
	}
	queued, _ := p.port.OutputQueued()
	empty := queued == 0
	_ = sysfd.Do(p.port, "get status of", func(fd int) error {
		const transmitterEmpty = 1
		status, err := unix.IoctlGetUint32(fd, unix.TIOCSERGETLSR)
		empty = empty && (err != nil || status&transmitterEmpty != 0)
		return nil
	})
	if !empty {
		p.wakeIn(min(p.frame*time.Duration(1+queued)/2, portLead))
	}
	return empty
}

func (p *pacer) wakeIn(d time.Duration) { p.wake = p.now().Add(max(d, shortestSleep)) }
