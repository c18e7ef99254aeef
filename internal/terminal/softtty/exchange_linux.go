package softtty

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// An Exchange is the relay.Terminal that has a dialect. It drives the Terminals, and
// puts each trapped call through to the one that it was made on.
type Exchange struct {
	terminals []*Terminal
	calls     callQueue
	session   *session.Session
	foreign   ioctls.Foreign
	ready     int16
	noCallers bool
}

// Connect joins terminals to a session. The first is its controlling terminal.
func Connect(s *session.Session, trace *ioctls.Trace, terminals []*Terminal, now func() time.Time) *Exchange {
	e := &Exchange{terminals: terminals, session: s, calls: callQueue{trace: trace, now: now, setForeground: s.SetForeground}}
	e.foreign.Trace = trace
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
	ready := e.ready
	e.ready = 0
	if ready&unix.POLLIN == 0 {
		e.noCallers = e.noCallers || ready&unix.POLLHUP != 0
		return nil
	}
	call, err := e.session.Listener.Receive()
	if call != nil {
		e.session.Received(call)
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
	e.foreign.Answer(call)
}

// Watch implements relay.Terminal.
func (e *Exchange) Watch(set *poll.Set) {
	if !e.noCallers {
		set.Add(e.session.Listener.FD, unix.POLLIN, &e.ready)
	}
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
