package tty

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
)

type output struct {
	// staged has left the discipline, and pause is the delay that follows it. Until both are
	// zero again, they and the buffer belong to the goroutine that transmits.
	staged []byte
	pause  time.Duration
	buffer [4096]byte

	// writing is true during a Write. Another waits, so that their bytes do not mix.
	writing bool
}

func (o *output) isIdle() bool { return len(o.staged) == 0 && o.pause == 0 }

// Write queues output, and waits while the connection is slow or the user has typed ^S.
// The bytes of one Write are never mixed with those of another. It goes on working after the
// end of input. If the connection has failed, the error is an [ldisc.ErrHangup].
func (t *Terminal) Write(p []byte) (n int, _ error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := t.awaitOutput(func() bool { return !t.out.writing }); err != nil {
		return 0, err
	}
	t.out.writing = true
	defer t.changed.Broadcast()
	defer func() { t.out.writing = false }()
	err := t.awaitOutput(func() bool {
		for {
			taken, err := t.discipline.Write(p[n:])
			n += taken
			if taken > 0 {
				t.advance()
			}
			if taken == 0 || !errors.Is(err, ldisc.ErrWouldBlock) {
				return n == len(p)
			}
		}
	})
	return n, err
}

// Drain waits until all output has been written to the connection.
func (t *Terminal) Drain() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.awaitOutput(t.isSent)
}

func (t *Terminal) isSent() bool { return t.out.isIdle() && t.discipline.OutputQueued() == 0 }

// awaitOutput sleeps until done, unless something ends all waits for output.
func (t *Terminal) awaitOutput(done func() bool) error {
	for ; ; t.sleep(t.writeDeadline) {
		switch {
		case t.closing:
			return fs.ErrClosed
		case t.broken != nil:
			return t.broken
		case hasPassed(t.writeDeadline):
			return os.ErrDeadlineExceeded
		case done():
			return nil
		}
	}
}

// stageOutput takes the next output from the discipline, if the last has been sent.
func (t *Terminal) stageOutput() {
	if t.out.isIdle() {
		n, pause := t.discipline.Transmit(t.out.buffer[:])
		t.out.staged, t.out.pause = t.out.buffer[:n], pause
	}
}

// transmit is the goroutine that writes to the connection.
func (t *Terminal) transmit() {
	t.mu.Lock()
	defer t.mu.Unlock()
	for !t.closed && t.broken == nil {
		if t.out.isIdle() {
			t.sleep()
			continue
		}
		if err := t.sendStaged(); err != nil {
			t.hangUp(err)
		} else {
			t.out.staged, t.out.pause = nil, 0
		}
		t.advance()
	}
}

// sendStaged does not hold the lock while it waits.
func (t *Terminal) sendStaged() error {
	staged, pause := t.out.staged, t.out.pause
	t.mu.Unlock()
	defer t.mu.Lock()
	if len(staged) > 0 {
		if _, err := t.conn.Write(staged); err != nil {
			return err
		}
	}
	time.Sleep(pause)
	return nil
}

// hangUp ends all output, because the connection has failed. Input goes on until a read fails
// too, since the connection may still hold what the user sent before leaving.
func (t *Terminal) hangUp(cause error) {
	if t.broken == nil {
		t.broken = fmt.Errorf("%w: %w", ldisc.ErrHangup, cause)
		t.raise(ldisc.SIGHUP)
	}
}
