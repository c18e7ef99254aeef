package dispatch

import (
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
	"github.com/ttykit/ttykit/pkg/hw"
)

// An absence is a time for which ptyrun is suspended.
type absence struct {
	over    chan struct{}
	forGood bool // set before over is closed, if ptyrun has died

	mu        sync.Mutex
	snapshots Snapshots // nil once they have been sent back
}

// end returns the message that gives the snapshots back.
func (a *absence) end() channel.Message {
	a.mu.Lock()
	defer a.mu.Unlock()
	m := encodeSnapshots(meanwhile, a.snapshots)
	a.snapshots = nil
	return m
}

// standIn answers a call while ptyrun is away, or else keeps it until ptyrun is back.
func (s *server) standIn(call *trap.Call, away *absence) {
	switch err := s.tryOnSnapshot(call, away); {
	case errors.Is(err, trap.ErrOpaque):
		s.foreign.Answer(call)
	case errors.Is(err, ioctls.ErrNotNow), errors.Is(err, access.ErrBackground):
		s.keep(call, away)
	default:
		call.Reply(err)
	}
}

// tryOnSnapshot does not wait for output, which cannot leave until ptyrun is back.
func (s *server) tryOnSnapshot(call *trap.Call, away *absence) error {
	descriptor, err := access.Examine(call)
	if err != nil {
		return err
	}
	defer descriptor.Close()
	terminals := s.terminals.current()
	place := slices.IndexFunc(terminals, func(t terminal) bool { return descriptor.Bind(t, t.node) })
	if place < 0 {
		return ioctls.ErrNotNow
	}
	request := ioctls.Lookup(call.Request)
	arg, err := request.Admit(descriptor)
	if err != nil {
		return err
	}
	file, err := descriptor.Open()
	if err != nil {
		return ioctls.ErrNotNow
	}
	defer func() { _ = file.Close() }()
	port, err := hw.NewPort(file)
	if err != nil {
		return ioctls.ErrNotNow
	}
	away.mu.Lock()
	defer away.mu.Unlock()
	snapshot := away.snapshots[terminals[place].node]
	if snapshot == nil {
		return ioctls.ErrNotNow
	}
	snapshot.Port = port
	return snapshot.Do(request, arg, s.foreign.Trace.OfPort(terminals[place].path()))
}

func (s *server) keep(call *trap.Call, away *absence) {
	signals := call.WatchSignals(time.Now())
	for {
		select {
		case <-away.over:
			if away.forGood {
				s.abandon(call)
			} else {
				s.forward(call)
			}
			return
		case <-time.After(time.Until(signals.Next())):
		}
		if err := signals.Look(time.Now()); err != nil {
			call.Reply(ioctls.Lookup(call.Request).Interrupted(err, false))
			return
		}
	}
}
