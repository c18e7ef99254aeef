package ldisc

import (
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// writeLimit is the length of the output queue at which a writer waits.
	writeLimit = 1024
	// queueLimit is the length at which echo, which cannot wait, is dropped.
	queueLimit = 64 << 10
)

type outputQueue struct {
	data   fifo[byte]
	pauses fifo[pause]
	sent   int64 // the position of data's first byte in the whole stream
}

type pause struct {
	at     int64 // the position of the byte that it precedes
	length time.Duration
}

func (q *outputQueue) add(p ...byte) {
	if q.data.len() < queueLimit {
		q.data.push(p...)
	}
}

func (q *outputQueue) addByte(c byte) {
	if q.data.len() < queueLimit {
		q.data.buf = append(q.data.buf, c)
	}
}

func (q *outputQueue) addPause(length time.Duration) {
	if length > 0 && q.data.len() < queueLimit {
		q.pauses.push(pause{q.sent + int64(q.data.len()), length})
	}
}

func (q *outputQueue) take(p []byte) (n int, wait time.Duration) {
	ready := q.data.items()
	if q.pauses.len() > 0 {
		next := q.pauses.items()[0]
		if before := int(next.at - q.sent); before <= len(p) {
			ready, wait = ready[:before], next.length
			q.pauses.dropFront(1)
		}
	}
	n = copy(p, ready)
	q.data.dropFront(n)
	q.sent += int64(n)
	return n, wait
}

// Transmit fills p with bytes for the terminal, echo and output alike. Once they
// have left, the caller waits for pause before it sends any more. Both results
// are zero when the queue is empty or held.
func (d *Discipline) Transmit(p []byte) (n int, pause time.Duration) {
	if c, ok := d.urgent.Byte(); ok && len(p) > 0 {
		p[0], d.urgent = c, termios.Disabled
		return 1, 0
	}
	if d.stopped || d.suspended {
		return 0, 0
	}
	n, pause = d.out.take(p)
	if d.OutputQueued() == 0 {
		d.lastDrained = d.carriage
	}
	return n, pause
}

// OutputQueued returns the number of bytes that wait for Transmit, like TIOCOUTQ.
func (d *Discipline) OutputQueued() int { return d.out.data.len() }

// FlushOutput discards all output that has not been transmitted.
func (d *Discipline) FlushOutput() {
	if d.rules.nTTY && d.OutputQueued() > 0 { // n_tty counts columns only as bytes leave
		d.carriage = d.lastDrained
	}
	d.out.data.reset()
	d.out.pauses.reset()
	if d.rules.flushRestarts {
		d.stopped = false
	}
}
