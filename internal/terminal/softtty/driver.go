//go:build linux

package softtty

import (
	"errors"
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Driver is the relay.Terminal that has a dialect. It runs the Terminals, and
// gives each trapped call to the one that it was made on.
type Driver struct {
	terminals []*Terminal
	calls     callQueue
	leader    *dispatch.Client
}

// Connect joins terminals to a session, whose calls come through leader. The first is
// its controlling terminal.
func Connect(s *session.Session, leader *dispatch.Client, trace *ioctls.Trace, terminals []*Terminal, now func() time.Time) *Driver {
	e := &Driver{terminals: terminals, leader: leader, calls: callQueue{trace: trace, now: now, setForeground: leader.SetForeground}}
	for _, t := range terminals {
		t.carrier.leaderID, t.carrier.commandID = s.Leader(), s.PID
	}
	return e
}

// Pump implements relay.Terminal. It takes the program's side first, so that a key is
// never treated under settings that the program has already replaced.
func (e *Driver) Pump() error {
	if err := e.receiveCall(); err != nil {
		return err
	}
	for progressed := true; progressed; {
		if err := e.each((*Terminal).pumpOutput); err != nil {
			return err
		}
		progressed = e.calls.answerDue()
		for _, t := range e.terminals {
			typed, err := t.pumpInput()
			if err != nil {
				return err
			}
			progressed = progressed || typed
		}
	}
	return e.each((*Terminal).endRound)
}

func (e *Driver) each(do func(*Terminal) error) error {
	for _, t := range e.terminals {
		if err := do(t); err != nil {
			return err
		}
	}
	return nil
}

func (e *Driver) receiveCall() error {
	call, err := e.leader.Next()
	if call != nil {
		e.route(call)
	}
	return err
}

func (e *Driver) route(call *trap.Call) {
	descriptor, err := access.Examine(call)
	if errors.Is(err, trap.ErrOpaque) { // it may be on any terminal, and the kernel will know which
		e.calls.add(e.terminals[0], call, nil)
		return
	}
	if err == nil {
		for _, t := range e.terminals {
			if ours := descriptor.Bind(t.host, t.node); ours {
				e.calls.add(t, call, descriptor)
				return
			}
		}
		descriptor.Close()
	}
	e.leader.GiveBack(call)
}

// Watch implements relay.Terminal.
func (e *Driver) Watch(set *poll.Set) {
	e.leader.Watch(set)
	e.calls.watch(set)
	for _, t := range e.terminals {
		t.watch(set)
	}
}

// Finish implements relay.Terminal.
func (e *Driver) Finish() {
	for _, t := range e.terminals {
		t.finish()
	}
}

// Drained implements relay.Terminal.
func (e *Driver) Drained() bool {
	return !slices.ContainsFunc(e.terminals, func(t *Terminal) bool { return !t.output.drained() })
}

// Unread implements relay.Terminal.
func (e *Driver) Unread() []byte { return e.terminals[0].handover.takeAll() }

// Leave implements relay.Answerer.
func (e *Driver) Leave() {
	answers := dispatch.Answers{}
	for place, t := range e.terminals {
		for _, number := range ioctls.Numbers() {
			if answer, ok := ioctls.Lookup(number).Query(e.calls.device(t)); ok {
				answers[dispatch.Query{Terminal: uint8(place), Request: number}] = answer
			}
		}
	}
	e.calls.forget()
	e.leader.Leave(answers)
}

// Return implements relay.Answerer.
func (e *Driver) Return() { e.leader.Return() }

// Close implements relay.Answerer.
func (e *Driver) Close() {
	e.calls.forget()
	e.leader.Close()
}
