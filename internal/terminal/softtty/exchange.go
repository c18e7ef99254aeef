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

// An Exchange is the relay.Terminal that has a dialect. It drives the Terminals, and
// puts each trapped call through to the one that it was made on.
type Exchange struct {
	terminals []*Terminal
	calls     callQueue
	leader    *dispatch.Client
}

// Connect joins terminals to a session, whose calls come through leader. The first is
// its controlling terminal.
func Connect(s *session.Session, leader *dispatch.Client, trace *ioctls.Trace, terminals []*Terminal, now func() time.Time) *Exchange {
	e := &Exchange{terminals: terminals, leader: leader, calls: callQueue{trace: trace, now: now, setForeground: leader.SetForeground}}
	for _, t := range terminals {
		t.carrier.leader, t.carrier.command = s.Leader(), s.PID
	}
	return e
}

// Pump implements relay.Terminal. It takes the program's side first, so that a key is
// never treated under settings that the program has already replaced.
func (e *Exchange) Pump() error {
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

func (e *Exchange) each(do func(*Terminal) error) error {
	for _, t := range e.terminals {
		if err := do(t); err != nil {
			return err
		}
	}
	return nil
}

func (e *Exchange) receiveCall() error {
	call, err := e.leader.Next()
	if call != nil {
		e.route(call)
	}
	return err
}

func (e *Exchange) route(call *trap.Call) {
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
func (e *Exchange) Watch(set *poll.Set) {
	e.leader.Watch(set)
	e.calls.watch(set)
	for _, t := range e.terminals {
		t.watch(set)
	}
}

// Finish implements relay.Terminal.
func (e *Exchange) Finish() {
	for _, t := range e.terminals {
		t.finish()
	}
}

// Drained implements relay.Terminal.
func (e *Exchange) Drained() bool {
	return !slices.ContainsFunc(e.terminals, func(t *Terminal) bool { return !t.output.drained() })
}

// Unread implements relay.Terminal.
func (e *Exchange) Unread() []byte { return e.terminals[0].handover.takeAll() }

// Leave implements relay.Answerer.
func (e *Exchange) Leave() {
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
func (e *Exchange) Return() { e.leader.Return() }

// Close implements relay.Answerer.
func (e *Exchange) Close() {
	e.calls.forget()
	e.leader.Close()
}
