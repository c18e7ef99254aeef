package softtty

import (
	"errors"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// An Exchange is a [relay.Terminal] that puts each trapped call through to the
// terminal that it was made on.
type Exchange struct {
	relay.Group
	terminals []*Terminal
	session   *session.Session
	foreign   ioctls.Foreign
	ready     int16
	noCallers bool
}

// Connect joins terminals to a session. The first is its controlling terminal.
func Connect(s *session.Session, trace *ioctls.Trace, terminals []*Terminal) *Exchange {
	e := &Exchange{terminals: terminals, session: s}
	e.foreign.Trace = trace
	for _, t := range terminals {
		t.session, t.trace = s, trace
		e.Group = append(e.Group, t)
	}
	return e
}

// Pump takes the program's side first, so that a key is never treated under
// settings that the program has already replaced.
func (e *Exchange) Pump() error {
	ready := e.ready
	if e.ready = 0; ready&unix.POLLIN != 0 {
		call, err := e.session.Listener.Receive()
		if err != nil {
			return err
		} else if call != nil {
			e.session.Received(call)
			e.route(call)
		}
	} else if ready&unix.POLLHUP != 0 {
		e.noCallers = true
	}
	return e.Group.Pump()
}

func (e *Exchange) route(call *trap.Call) {
	descriptor, err := access.Examine(call)
	if errors.Is(err, trap.ErrOpaque) {
		e.terminals[0].accept(call, nil)
		return
	}
	if err == nil {
		for _, t := range e.terminals {
			if descriptor.Bind(t.host, t.node) {
				t.accept(call, descriptor)
				return
			}
		}
		descriptor.Close()
	}
	e.foreign.Answer(call)
}

// Watch implements [relay.Terminal].
func (e *Exchange) Watch(set *poll.Set) {
	if !e.noCallers {
		set.Add(e.session.Listener.FD, unix.POLLIN, &e.ready)
	}
	e.Group.Watch(set)
}
