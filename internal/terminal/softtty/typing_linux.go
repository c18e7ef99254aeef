package softtty

import (
	"errors"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A paste or a pipe is infinitely faster than the line that the discipline's
// limits were made for. These waits stand in for the line's slowness.
const (
	// patience is how long after its last read a program counts as reading.
	patience = 250 * time.Millisecond
	// wakeTime is how long any other has to show that it is, before a paste overflows.
	wakeTime = 50 * time.Millisecond
	// startTime is how long a program has to choose its modes before a piped
	// byte may interrupt it or overflow its queue.
	startTime = 500 * time.Millisecond

	// echoBacklog is the length of the output queue at which piped input waits.
	echoBacklog = 16 << 10
	// linuxEchoBlock is how much echo n_tty gathers before it sends any.
	linuxEchoBlock = 256
)

type typing struct {
	started time.Time
	typeAt  time.Time     // when a wait ends
	passing termios.Flags // FLUSHO and PENDIN, as programs see them
	// stoppedByKey says that output is held by a typed stop character.
	stoppedByKey bool
	retyping
}

var signals = [...]syscall.Signal{
	ldisc.SIGHUP: unix.SIGHUP, ldisc.SIGINT: unix.SIGINT, ldisc.SIGQUIT: unix.SIGQUIT, ldisc.SIGTSTP: unix.SIGTSTP,
}

// typePending gives the discipline what should be typed by now, and reports
// whether there was any.
func (t *Terminal) typePending() (typed bool) {
	t.typeAt = time.Time{}
	for len(t.keyboard.Pending()) > 0 && t.mayType() {
		pending, stopped := t.keyboard.Pending(), t.ldisc.Stopped()
		t.updateMuting()
		t.beginRecord()
		n, event := t.receive(t.line.Next(pending))
		t.stoppedByKey = t.ldisc.Stopped() && (t.stoppedByKey || !stopped)
		t.record(pending[:n])
		t.keyboard.Take(n)
		t.carryOut(event)
		if n == 0 {
			break
		}
		// Before the next byte can hold or discard the echo. Linux takes a burst first.
		if t.dialect != ldisc.Linux || t.keyboard.Piped() || t.ldisc.OutputQueued() >= linuxEchoBlock {
			t.transmit()
		}
		typed = true
	}
	if t.keyboard.Ended() && !t.unread() {
		t.ldisc.FinishLine()
	}
	// A start key in a pipe may never come, or be stuck behind unread input.
	if t.stoppedByKey && t.keyboard.Piped() && (t.keyboard.Ended() || t.ldisc.InputFull()) {
		t.ldisc.SetStopped(false)
		t.stoppedByKey, typed = false, true
	}
	return typed
}

// receive returns how many of the keyboard's bytes it has used.
func (t *Terminal) receive(a wire.Arrival) (int, ldisc.Event) {
	switch a.Kind {
	case wire.Text:
		return t.ldisc.Receive(a.Data)
	case wire.Character:
		n, event := t.ldisc.Receive(a.Data)
		return n * a.Size, event
	case wire.BadParity:
		return a.Size, t.ldisc.ReceiveParityError(a.Data[0])
	case wire.Break:
		return a.Size, t.ldisc.ReceiveBreak()
	}
	return 0, ldisc.Event{}
}

func (t *Terminal) carryOut(event ldisc.Event) {
	if flags := t.ldisc.Settings().Flags & (termios.FLUSHO | termios.PENDIN); flags != t.passing {
		t.followDiscipline()
	}
	if event.Status {
		t.ldisc.Announce(statusLine(t.host.Foreground()))
	}
	t.Lost += event.Lost
	if event.FlushedInput {
		t.dropHanded()
	}
	if event.FlushedOutput && event.Lost == 0 {
		// The program must not refill the pty before the signal reaches it, nor lose
		// what it says afterwards.
		if event.Signal != 0 && !t.finished {
			t.host.HoldWriters(pty.Interrupting, true)
			defer t.host.HoldWriters(pty.Interrupting, false)
		}
		t.discardWritten()
	}
	if event.Signal != 0 && event.Signal != ldisc.SIGINFO { // which Linux lacks
		t.host.Signal(signals[event.Signal])
	}
}

func (t *Terminal) unread() bool {
	_, err := t.ldisc.Peek()
	return !errors.Is(err, ldisc.ErrWouldBlock)
}

func (t *Terminal) mayType() bool {
	if t.keyboard.Piped() {
		return !t.finished && t.mayTypePiped()
	}
	if !t.ldisc.InputFull() || !t.unread() || t.finished || t.dialect == ldisc.Linux {
		return true
	}
	if t.handed == 0 || !t.after(t.handedAt.Add(wakeTime)) || !t.after(t.readAt.Add(patience)) {
		return false
	}
	t.takeBack() // so that what the program has read makes room, and is not reported lost
	return true
}

// mayTypePiped keeps piped input at most a line ahead of a program that reads.
// For one that does not, it fills the queue, as an interrupt may be on its way.
func (t *Terminal) mayTypePiped() bool {
	s := t.ldisc.Settings()
	switch {
	case t.ldisc.InputFull() && t.unread(), t.ldisc.OutputQueued() > echoBacklog && !t.ldisc.Stopped():
		return false
	case t.ldisc.InputFull(): // a line too long for the queue, whose loss would take queued output with it
		t.ldisc.SetStopped(false)
		if t.keyboard.Pending()[0] == '\n' && t.dialect != ldisc.V7 && t.dialect != ldisc.Linux {
			t.ldisc.FinishLine() // they drop even this until somebody erases, and nobody will
			return false
		}
		return t.after(t.started.Add(startTime)) && t.ldisc.OutputQueued() == 0
	case t.unread() && (s.Flags.Has(termios.ICANON) || raisesSignal(s, t.keyboard.Pending()[0])):
		if t.handed == 0 || !t.after(t.handedAt.Add(patience)) {
			return false
		}
	}
	return !raisesSignal(s, t.keyboard.Pending()[0]) || t.after(t.started.Add(startTime))
}

func raisesSignal(s termios.Settings, c byte) bool {
	if s.Flags.Has(termios.ISTRIP) || s.DataBits < 8 {
		c &= 0x7f
	}
	char := termios.CharOf(c)
	return s.Flags.Has(termios.ISIG) &&
		(char == s.Chars[termios.VINTR] || char == s.Chars[termios.VQUIT] || char == s.Chars[termios.VSUSP])
}

// after reports whether moment has passed, and if not, has the loop wake then.
func (t *Terminal) after(moment time.Time) bool {
	if time.Now().Before(moment) {
		t.typeAt = moment
		return false
	}
	return true
}
