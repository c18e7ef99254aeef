package softtty

import (
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// keys are the bytes that wait to be typed: those of an [outer.Keyboard], or of a
// port's [uart.Inbox].
type keys interface {
	Pending() []byte
	// Take removes the first n of the pending bytes.
	Take(n int)
}

// A typist gives the keyboard's bytes to the discipline, when the feed allows, and
// carries out each event before it types the next byte.
type typist struct {
	ldisc    *ldisc.Discipline
	line     *wire.Line
	host     *pty.Host
	keyboard keys
	feed     feed
	settings *settings
	handover *handover
	output   *output

	retryAt time.Time // when the feed may allow more, or zero
	lost    int       // the bytes that the input limit has discarded
}

// signals lacks SIGINFO, as Linux does.
var signals = map[ldisc.Signal]syscall.Signal{
	ldisc.SIGHUP: unix.SIGHUP, ldisc.SIGINT: unix.SIGINT, ldisc.SIGQUIT: unix.SIGQUIT, ldisc.SIGTSTP: unix.SIGTSTP,
}

// typePending types what should be typed by now, and reports whether that changed anything.
func (t *typist) typePending() (changed bool) {
	t.retryAt = time.Time{}
	for len(t.keyboard.Pending()) > 0 {
		var allowed bool
		allowed, t.retryAt = t.feed.prepareToType()
		if !allowed {
			break
		}
		if n := t.typeSome(); n == 0 {
			break
		}
		changed = true
		if t.ldisc.OutputQueued() >= t.feed.sendsEchoAt() { // before the next byte can hold or discard it
			t.output.transmit()
		}
	}
	restarted := t.feed.afterTyping()
	return changed || restarted
}

// typeSome types as far as the next event, and returns how many bytes that took.
func (t *typist) typeSome() int {
	pending, wasStopped := t.keyboard.Pending(), t.ldisc.Stopped()
	t.settings.updateMuting()
	if t.ldisc.InputEmpty() {
		t.handover.record.restart()
	}
	arrival := t.line.Receive(pending)
	t.retryAt = arrival.Due
	n, event := t.receive(arrival)
	t.output.noteKeys(wasStopped)
	t.handover.record.add(pending[:n])
	t.keyboard.Take(n)
	t.line.Received(n, n < len(pending))
	t.carryOut(event)
	return n
}

// receive returns how many of the keyboard's bytes it has used.
func (t *typist) receive(a wire.Arrival) (int, ldisc.Event) {
	switch a.Kind {
	case wire.Text:
		return t.ldisc.Receive(a.Data)
	case wire.Character:
		n, event := t.ldisc.Receive(a.Data)
		return n * a.Size, event
	case wire.Damaged:
		return a.Size, t.ldisc.ReceiveParityError(a.Data[0])
	case wire.Break:
		return a.Size, t.ldisc.ReceiveBreak()
	}
	return 0, ldisc.Event{}
}

// simulate is TIOCSTI.
func (t *typist) simulate(keys []byte) {
	t.handover.noteReads()
	wasStopped := t.ldisc.Stopped()
	_, event := t.ldisc.Receive(keys)
	t.output.noteKeys(wasStopped)
	t.handover.record.invalidate()
	t.carryOut(event)
}

// followRetyping carries out the event of any input that a change of settings has
// typed again.
func (t *typist) followRetyping() {
	_, event := t.ldisc.Receive(nil)
	t.carryOut(event)
}

func (t *typist) carryOut(event ldisc.Event) {
	t.settings.followTyping()
	if event.Status {
		t.ldisc.Announce(statusLine(t.host.Foreground()))
	}
	t.lost += event.Lost
	if event.FlushedInput {
		t.handover.dropCopy()
	}
	if event.FlushedOutput && event.Lost == 0 {
		// The program must not refill the pty before the signal reaches it, nor lose
		// what it says afterwards.
		t.host.HoldWriters(pty.Interrupting, event.Signal != 0)
		defer t.host.HoldWriters(pty.Interrupting, false)
		t.output.discard()
	}
	if sig, ok := signals[event.Signal]; ok {
		t.host.Signal(sig)
		if !event.FlushedOutput {
			t.output.hurry()
		}
	}
}
