//go:build linux

package softtty

import (
	"errors"
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/access"
)

// Ports is a set of ports, which may come and go. It needs no command and no session: an
// event loop calls Pump and Watch, and a [Driver], if there is one, brings it calls.
type Ports struct {
	registry Registry
	now      func() time.Time

	list     []*Port
	opens    pty.OpenWatch
	finished bool
}

// A Registry is told which ptys are ports, so that the calls on them can be brought here.
type Registry interface {
	// AddPort is called before the link leads to the pty.
	AddPort(host *pty.Host, link *symlink.Link)
	// RemovePort is called when we have closed the pty.
	RemovePort(node access.Node)
}

// NewPorts returns an empty set.
func NewPorts(registry Registry, now func() time.Time) *Ports {
	return &Ports{registry: registry, now: now}
}

// Add makes a port, which is closed, and its link.
func (s *Ports) Add(parts PortParts) (*Port, error) {
	host, err := pty.NewHost()
	if err != nil {
		return nil, err
	}
	p := newPort(s, host, parts)
	err = errors.Join(host.Slave.Chmod(0o600), p.t.putIntoForce(), p.publish())
	if err == nil {
		err = p.link.Create(host.Slave.Name())
	}
	if err != nil {
		s.opens.Remove(host)
		p.withdraw(host, p.t.node)
		return nil, err
	}
	s.list = append(s.list, p)
	return p, nil
}

// Remove hangs a port up for good, and removes its link.
func (s *Ports) Remove(p *Port) {
	s.list = slices.DeleteFunc(s.list, func(q *Port) bool { return q == p })
	p.remove()
}

// Close removes all the ports.
func (s *Ports) Close() {
	for len(s.list) > 0 {
		s.Remove(s.list[0])
	}
	s.opens.Close()
}

// Pump does all that can be done without waiting.
func (s *Ports) Pump() error {
	err := s.pump()
	s.endRound()
	return err
}

// pump takes each step for all the ports before the next, since one's output is another's input.
func (s *Ports) pump() error {
	if err := each(s.list, (*Port).pumpFarEnd); err != nil {
		return err
	}
	if s.opens.HasNews() {
		s.opens.Tell()
	}
	if err := each(s.list, (*Port).pumpOutput); err != nil {
		return err
	}
	// Whoever has sent these bytes may have opened the receiver just before.
	if slices.ContainsFunc(s.list, func(p *Port) bool { return p.uart.Inbox().IsFresh() }) {
		s.opens.Tell()
	}
	return each(s.list, (*Port).pumpInput)
}

// endRound is called when nothing more can be pumped.
func (s *Ports) endRound() {
	for _, p := range s.list {
		p.t.output.flush() // the echo, or a flow character
	}
	if s.finished {
		s.advanceEnd()
	}
}

// beforeCall is told of a call on one of them.
func (s *Ports) beforeCall(on *Port) {
	s.opens.Tell()
	s.opens.NoteOpener(on.t.host)
	for _, p := range s.list {
		p.t.host.Output.Recheck()
	}
}

// Watch says what Pump waits for.
func (s *Ports) Watch(set *poll.Set) {
	for _, p := range s.list {
		p.watch(set)
	}
	s.opens.Watch(set)
}

// Finish makes what has been written by now the last that is waited for.
func (s *Ports) Finish() {
	s.finished = true
	s.opens.Tell()
	for _, p := range s.list {
		p.t.host.HoldWriters(pty.CommandEnded, true)
		p.afterOutput(func() {})
	}
	s.advanceEnd()
}

func (s *Ports) advanceEnd() {
	move := func(from, to portState) {
		for _, p := range s.list {
			if p.state == from {
				p.enter(to)
			}
		}
	}
	move(open, ending)
	if !s.areSending() {
		move(ending, ended)
	}
}

func (s *Ports) areSending() bool {
	return slices.ContainsFunc(s.list, func(p *Port) bool {
		status := p.uart.Status()
		return p.closing.count > 0 && status.Lost == nil && status.Audience == uart.Listening
	})
}

// Busy reports, after Finish, whether output is on its way to somebody, or being read.
func (s *Ports) Busy() bool {
	return s.areSending() || slices.ContainsFunc(s.list, (*Port).awaitsReader)
}
