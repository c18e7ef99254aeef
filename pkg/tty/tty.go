// Package tty gives a Go program a terminal over any connection, such as an SSH channel, a
// WebSocket or a serial port. It is what a pty and the kernel would be to another process:
// the user gets echo, line editing, ^C and ^S, and the program gets a blocking Read and Write.
//
//	user <--> connection <--> Terminal <--> program
//
// It runs package ldisc on two goroutines, and needs no particular operating system.
package tty

import (
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is the program's side of a connection. It is safe for concurrent use.
type Terminal struct {
	conn    io.ReadWriter
	signals chan ldisc.Signal

	mu sync.Mutex
	// changed wakes every goroutine that waits for a change to the fields below.
	changed    sync.Cond
	discipline *ldisc.Discipline

	in  input
	out output

	readDeadline, writeDeadline time.Time

	// closing is set when Close begins, and ends the program's calls. closed is set when it
	// has sent the last output, and ends our own goroutines.
	closing, closed bool
	// broken is the error of a connection that has failed, or nil.
	broken error
}

// New starts a terminal on conn. It follows the rules of dialect under the settings s, which
// are usually [ldisc.Dialect.Defaults]. From now on, only the terminal may read or write conn.
func New(conn io.ReadWriter, dialect ldisc.Dialect, s termios.Settings) *Terminal {
	t := &Terminal{conn: conn, signals: make(chan ldisc.Signal, signalRoom+1), discipline: ldisc.New(dialect, s)}
	t.changed.L = &t.mu
	go t.receive()
	go t.transmit()
	return t
}

// Settings returns the settings in force.
func (t *Terminal) Settings() termios.Settings {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.discipline.Settings()
}

// SetSettings changes the settings. Unless when is [termios.Now] it first waits as
// [Terminal.Drain] does, and changes nothing if that fails.
func (t *Terminal) SetSettings(when termios.When, s termios.Settings) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.closing:
		return fs.ErrClosed
	case when > termios.Flush:
		return fs.ErrInvalid
	case when != termios.Now:
		if err := t.awaitOutput(t.isSent); err != nil {
			return err
		}
	}
	if when == termios.Flush {
		t.discipline.FlushInput()
		t.in.held = nil
	}
	t.discipline.SetSettings(s)
	_, event := t.discipline.Receive(nil)
	t.raise(event.Signal)
	t.advance()
	return nil
}

// signalRoom is how many signals can wait in the channel. There is one more place, for SIGHUP.
const signalRoom = 16

// Signals returns the channel on which keys such as ^C arrive, and [ldisc.SIGHUP] if the
// connection fails. A signal does not end a waiting call: to end a Read, set the read deadline
// or call Close. While 16 signals are waiting, more keys are dropped. Close closes the channel.
func (t *Terminal) Signals() <-chan ldisc.Signal { return t.signals }

func (t *Terminal) raise(signal ldisc.Signal) {
	hasRoom := len(t.signals) < signalRoom || signal == ldisc.SIGHUP
	if signal != 0 && hasRoom && !t.closing {
		t.signals <- signal
	}
}

// SetDeadline sets both deadlines.
func (t *Terminal) SetDeadline(when time.Time) error {
	if err := t.SetReadDeadline(when); err != nil {
		return err
	}
	return t.SetWriteDeadline(when)
}

// SetReadDeadline makes Read fail with [os.ErrDeadlineExceeded] from that time on, even one
// that already waits. Nothing that was typed is lost. The zero time is no deadline.
func (t *Terminal) SetReadDeadline(when time.Time) error { return t.setDeadline(&t.readDeadline, when) }

// SetWriteDeadline does the same for Write, and for every other wait for output.
func (t *Terminal) SetWriteDeadline(when time.Time) error {
	return t.setDeadline(&t.writeDeadline, when)
}

func (t *Terminal) setDeadline(deadline *time.Time, when time.Time) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closed {
		return fs.ErrClosed
	}
	*deadline = when
	t.changed.Broadcast()
	return nil
}

// closingWait bounds Close when there is no deadline. It is what Linux gives a serial port.
const closingWait = 30 * time.Second

// Close ends every waiting call with [fs.ErrClosed], and then sends the output that is left.
// It waits for that until the write deadline, or for 30 seconds if there is none, and returns
// an error if some is not sent. A deadline that has passed counts too, so clear that first.
// Of what the user types meanwhile, only the keys that stop and start output have an effect.
//
// It leaves the connection open, so that a server can still report an exit status. Close the
// connection afterwards: until then a goroutine waits to read it, and discards what comes next.
func (t *Terminal) Close() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closing {
		return fs.ErrClosed
	}
	t.closing = true
	close(t.signals)
	defer t.changed.Broadcast()
	defer func() { t.closed = true }()

	deaf := t.discipline.Settings()
	deaf.Flags &^= termios.ECHO | termios.ECHONL | termios.ISIG | termios.IEXTEN | termios.IMAXBEL | termios.IXOFF
	t.discipline.SetSettings(deaf)
	t.advance()

	for fallback := time.Now().Add(closingWait); !t.isSent() && t.broken == nil; {
		deadline := t.writeDeadline // which another goroutine may change while we sleep
		if deadline.IsZero() {
			deadline = fallback
		}
		if hasPassed(deadline) {
			return os.ErrDeadlineExceeded
		}
		t.sleep(deadline)
	}
	if !t.isSent() {
		return t.broken
	}
	return nil
}

// advance moves all the bytes that can move, and tells everybody who waits. It follows every
// change to the discipline.
func (t *Terminal) advance() {
	t.stageOutput()
	t.offerInput()
	t.changed.Broadcast()
}

// sleep gives up the lock until something changes, or the earliest of the times has come.
// A zero time does not count.
func (t *Terminal) sleep(times ...time.Time) {
	for _, when := range times {
		if !when.IsZero() {
			defer time.AfterFunc(time.Until(when), t.wakeAll).Stop()
		}
	}
	t.changed.Wait()
}

// wakeAll takes the lock so that it cannot come before the wait that it is meant to end.
func (t *Terminal) wakeAll() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.changed.Broadcast()
}

func hasPassed(deadline time.Time) bool { return !deadline.IsZero() && !time.Now().Before(deadline) }
