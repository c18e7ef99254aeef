package tty

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

type input struct {
	// held has come from the connection, and the discipline has no room for it yet.
	held []byte
	// end is io.EOF or another error, once the connection has no more input.
	end error
	// endWasRead is set when Read has returned end.
	endWasRead bool
}

const (
	// holdLimit is the length of held input at which the connection is left unread.
	holdLimit = 4096
	// echoLimit is the length of unsent output at which input waits, so that its echo is not
	// lost. A program's own output stops well short of it, and so never holds up a ^C.
	echoLimit = 16 << 10
)

// Read waits for input. In canonical mode it returns one line at most, and [io.EOF] for each
// end of file that is typed, after which it can be called again. Otherwise it obeys MIN and
// TIME. With MIN 0, a read that finds nothing in time gives [os.ErrDeadlineExceeded].
//
// Input that comes faster than it is read waits in the connection, and a line that is longer
// than the dialect's queue is read in parts. So only the user can discard input, as ^C does.
// When the connection's input ends, Read returns all that is left, even an unfinished line.
// From then on it gives [io.EOF], or an [ldisc.ErrHangup] if the connection has failed.
func (t *Terminal) Read(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for began := time.Now(); ; {
		switch {
		case t.closing:
			return 0, fs.ErrClosed
		case hasPassed(t.readDeadline):
			return 0, os.ErrDeadlineExceeded
		case len(p) == 0:
			return 0, nil
		}
		n, wake, err := t.tryRead(p, began)
		if errors.Is(err, ldisc.ErrWouldBlock) {
			t.sleep(wake, t.readDeadline)
			continue
		}
		t.advance()
		if !errors.Is(err, ldisc.ErrDelayedSuspend) {
			return n, err
		}
		t.raise(ldisc.SIGTSTP)
		if n > 0 {
			return n, nil
		}
	}
}

func (t *Terminal) tryRead(p []byte, began time.Time) (n int, wake time.Time, err error) {
	if t.in.end != nil && len(t.in.held) == 0 { // there is nothing to wait for
		t.discipline.FinishLine()
		n, err = t.discipline.Read(p)
		if errors.Is(err, ldisc.ErrWouldBlock) {
			err, t.in.endWasRead = t.in.end, true
		}
		return n, wake, err
	}
	n, wake, err = t.discipline.TimedRead(p, began, time.Now())
	if n == 0 && err == nil {
		err = os.ErrDeadlineExceeded
	}
	return n, wake, err
}

// InputEnded reports whether Read has met the end of the connection's input. That tells the
// [io.EOF] of a user who has left from the one of a ^D.
func (t *Terminal) InputEnded() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.in.endWasRead
}

// Break tells the terminal that the user has sent a BREAK, which SSH and Telnet report
// outside the data.
func (t *Terminal) Break() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.raise(t.discipline.ReceiveBreak().Signal)
	t.advance()
}

// receive is the goroutine that reads the connection.
func (t *Terminal) receive() {
	for buffer := make([]byte, holdLimit); ; {
		n, err := t.conn.Read(buffer)
		if !t.accept(buffer[:n], err) {
			return
		}
	}
}

// accept takes the result of a read, and waits until another is wanted, if ever.
func (t *Terminal) accept(data []byte, err error) (more bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closed {
		return false
	}
	t.in.held = append(t.in.held, data...)
	if errors.Is(err, io.EOF) {
		t.in.end = io.EOF
	} else if err != nil {
		t.hangUp(err)
		t.in.end = t.broken
	}
	t.advance()
	for len(t.in.held) >= holdLimit && t.in.end == nil && !t.closed {
		t.sleep()
	}
	return t.in.end == nil && !t.closed
}

// offerInput gives the discipline as much as it can take without a loss.
func (t *Terminal) offerInput() {
	d := t.discipline
	for len(t.in.held) > 0 {
		if t.closing { // nobody will read, and a ^Q may still come
			d.FlushInput()
		}
		if d.InputFull() && d.InputQueued() == 0 && !d.Readable() {
			d.FinishLine() // one line fills the queue, and the dialect would drop the rest
		}
		waitsForEcho := d.OutputQueued() >= echoLimit && t.broken == nil && !t.closing
		if d.InputFull() || waitsForEcho {
			break
		}
		n, event := d.Receive(t.in.held)
		t.in.held = t.in.held[n:]
		t.raise(event.Signal)
		t.stageOutput()
		if n == 0 {
			break
		}
	}
	if d.Stopped() && t.mustResume() {
		d.SetStopped(false)
		t.stageOutput()
	}
}

// mustResume reports whether stopped output could otherwise wait for ever: the start key is
// stuck behind held input, it may be in the connection that we have ceased to read, or none
// can arrive.
func (t *Terminal) mustResume() bool {
	start, ok := t.discipline.Settings().Chars[termios.VSTART].Byte()
	isHeld := ok && bytes.IndexByte(t.in.held, start) >= 0
	return isHeld || len(t.in.held) >= holdLimit || t.in.end != nil
}
