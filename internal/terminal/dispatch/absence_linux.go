package dispatch

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// An absence is a time for which ptyrun is suspended. Its terminals cannot change
// meanwhile, so the answers that it has left stay true.
type absence struct {
	answers Answers
	over    chan struct{}
	forGood bool // set before over is closed, if ptyrun has died
}

// A terminal is one of ptyrun's, as an [access.Pty]. The leader has no master, so it
// knows less than ptyrun. What it cannot show to be ours is left to the kernel.
type terminal struct {
	node access.Node
	fd   int // the leader's opening, or -1
}

func (t terminal) Session() int {
	session, _ := unix.IoctlGetUint32(t.fd, unix.TIOCGSID)
	return int(session)
}

func (t terminal) EverRevoked() bool { return poll.Now(t.fd, 0)&unix.POLLHUP != 0 }
func (t terminal) IsOpenAs(int) bool { return false }

// standIn answers a call while ptyrun is away, or else keeps it until ptyrun is back.
func (s *server) standIn(call *trap.Call, away *absence) {
	place, err := s.identify(call)
	if place < 0 || errors.Is(err, trap.ErrOpaque) {
		s.foreign.Answer(call)
		return
	}
	answer, isQuery := away.answers[Query{uint8(place), call.Request}]
	switch {
	case err != nil:
		call.Reply(err)
	case isQuery:
		call.Reply(call.Write(answer))
	default:
		s.keep(call, away)
	}
}

// identify returns which of our terminals a call is on, or -1, and whether its
// descriptor is usable.
func (s *server) identify(call *trap.Call) (place int, _ error) {
	descriptor, err := access.Examine(call)
	if err != nil {
		return -1, err
	}
	defer descriptor.Close()
	for place, t := range s.terminals {
		if ours := descriptor.Bind(t, t.node); ours {
			return place, descriptor.Check()
		}
	}
	return -1, nil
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
