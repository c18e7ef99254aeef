package relay

import (
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/test/rig"
)

// A step is something that happens to an ending.
type step func(*ending, *rig.Clock)

func exits(status int) step { return ends(unix.WaitStatus(status << 8)) }

func diesOf(sig syscall.Signal) step { return ends(unix.WaitStatus(sig)) }

// ends is for a command that leaves nothing running.
func ends(status unix.WaitStatus) step {
	return func(e *ending, _ *rig.Clock) {
		e.commandEnded(status)
		if e.state == lingering {
			e.writersEnded()
		}
	}
}

func hangsUp(sig syscall.Signal) step { return func(e *ending, _ *rig.Clock) { e.hangUp(sig) } }

// waits lets time pass, by the end of which so much output has been written.
func waits(d time.Duration, written int64) step {
	return func(e *ending, clock *rig.Clock) {
		clock.Advance(d)
		e.advance(false, written)
	}
}

func drains(e *ending, _ *rig.Clock)      { e.advance(true, 0) }
func signalled(e *ending, _ *rig.Clock)   { e.signalled = true }
func serves(e *ending, _ *rig.Clock)      { e.serves = true }
func userStays(e *ending, _ *rig.Clock)   { e.waitForCommand() }
func interrupted(e *ending, _ *rig.Clock) { e.interrupted(unix.SIGTERM) }

func TestTheWaysOfEnding(t *testing.T) {
	hup, pipe, term := Outcome{Signal: unix.SIGHUP}, Outcome{Signal: unix.SIGPIPE}, Outcome{Signal: unix.SIGTERM}
	three := Outcome{Status: 3}
	for name, c := range map[string]struct {
		steps   []step
		state   state
		outcome Outcome
	}{
		"output is waited for":            {[]step{exits(3), waits(time.Hour, 0)}, draining, three},
		"until it is out":                 {[]step{exits(3), drains}, finished, three},
		"or a signal comes":               {[]step{exits(3), interrupted}, finished, term},
		"a signal that is caught":         {[]step{signalled, exits(3), waits(time.Hour, 0)}, draining, three},
		"a signal that kills":             {[]step{signalled, diesOf(unix.SIGTERM), waits(lastWait-1, 0)}, draining, term},
		"gives the output a while":        {[]step{signalled, diesOf(unix.SIGTERM), waits(lastWait, 0)}, finished, term},
		"and an interrupt gives it less":  {[]step{signalled, diesOf(unix.SIGINT), waits(interruptWait, 0)}, finished, Outcome{Signal: unix.SIGINT}},
		"a hung-up command has its say":   {[]step{hangsUp(unix.SIGHUP), exits(3)}, cutOff, three},
		"unless it takes too long":        {[]step{hangsUp(unix.SIGHUP), waits(lastWait, 0)}, cutOff, hup},
		"and the user is not waiting":     {[]step{hangsUp(unix.SIGHUP), userStays, waits(time.Hour, 0)}, hungUp, hup},
		"a hang-up after the end":         {[]step{exits(3), hangsUp(unix.SIGHUP)}, cutOff, three},
		"a reader that left first":        {[]step{hangsUp(unix.SIGPIPE), exits(0)}, cutOff, pipe},
		"a reader that lost the last":     {[]step{exits(0), hangsUp(unix.SIGPIPE)}, cutOff, pipe},
		"a served line that is slow":      {[]step{serves, exits(3), waits(0, 0), waits(stallWait, 1), waits(stallWait, 2)}, draining, three},
		"a served line that has stalled":  {[]step{serves, exits(3), waits(0, 1), waits(stallWait, 1)}, finished, three},
		"a command that is still running": {[]step{serves, drains, waits(time.Hour, 0)}, running, Outcome{}},
	} {
		var clock rig.Clock
		e := ending{now: clock.Now}
		for _, step := range c.steps {
			step(&e, &clock)
		}
		if e.state != c.state || e.outcome != c.outcome {
			t.Errorf("%s: state %d and %+v, want %d and %+v", name, e.state, e.outcome, c.state, c.outcome)
		}
	}
}

func TestACommandMayEndByItselfAfterItsReaderHasLeft(t *testing.T) {
	for _, ended := range []bool{false, true} {
		var clock rig.Clock
		e := ending{now: clock.Now}
		e.readerLeft()
		if e.isPast(e.readerDeadline) {
			t.Fatal("it was given no time")
		}
		if ended {
			e.commandEnded(0)
		}
		clock.Advance(readerGrace)
		if hangUp := e.isPast(e.readerDeadline); hangUp == ended {
			t.Errorf("with the command ended %t, hanging up is %t", ended, hangUp)
		}
	}
}
