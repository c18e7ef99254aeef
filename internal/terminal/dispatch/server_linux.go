package dispatch

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A server is the leader's side. One goroutine receives calls, and one listens to ptyrun.
type server struct {
	listener *trap.Listener
	ptyrun   channel.End
	foreign  ioctls.Foreign
	// own is the leader's opening of the command's terminal.
	own       int
	terminals registry

	mu      sync.Mutex
	turn    uint32
	sent    []*trap.Call // those that ptyrun owns, and some that it has answered
	absence *absence     // nil unless ptyrun has left
	gone    bool         // ptyrun has left for good
}

// Serve traps the calling thread, which is locked and is about to start the command.
// It then answers calls in the background until the process ends.
//
// It is a [session.Service], and returns when ptyrun has called [Client.Begin].
func Serve(ptyrun channel.End, own int) (stop func(), err error) {
	s := &server{ptyrun: ptyrun, own: own}
	if err := s.install(); err != nil {
		return nil, err
	}
	receiver := &channel.Receiver{End: ptyrun}
	var log *os.File
	if first, _ := receiver.Receive(); len(first.Files) > 0 {
		log = os.NewFile(uintptr(first.Files[0]), "the trace")
		s.foreign.Trace = ioctls.NewTrace(log)
	}
	ptyrun.Send(channel.Message{Kind: listenerIs, Files: []int{s.listener.FD}})
	if err := s.awaitBegin(receiver); err != nil {
		s.terminals.removePorts()
		return nil, err
	}
	go s.receiveCalls()
	go func() {
		s.obey(receiver)
		_ = log.Close() // a daemon must not keep the trace's reader waiting
	}()
	return s.terminals.removePorts, nil
}

func (s *server) awaitBegin(receiver *channel.Receiver) error {
	for {
		m, err := receiver.Receive()
		if err == nil && m.Kind != begin {
			err = s.changeTerminals(m)
		}
		if err != nil || m.Kind == begin {
			return err
		}
	}
}

func (s *server) changeTerminals(m channel.Message) (err error) {
	switch m.Kind {
	case addOwn:
		return s.terminals.addOwn(m, s.own)
	case addPort:
		err = s.terminals.addPort(m)
	case removePort:
		s.terminals.removePort(access.DecodeNode(m.Data))
	}
	s.ptyrun.Send(channel.Message{Kind: listed})
	return err
}

func (s *server) install() error {
	// Yama lets a process look only into its descendants, so orphans must stay in the
	// family. It is also how the leader knows when the last caller has gone.
	err := errors.Join(trap.CheckAccess(), unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0))
	if err == nil {
		s.listener, err = trap.Install(ioctls.Numbers())
	}
	if err != nil {
		return fmt.Errorf("cannot trap the command's terminal calls: %w", err)
	}
	return nil
}

// receiveCalls does little else, because a signal fails a call that has not been received.
func (s *server) receiveCalls() {
	runtime.LockOSThread()
	trap.WakePromptly()
	for {
		call, err := s.listener.Receive()
		if err != nil {
			return
		}
		if s.mayBeOurs(call) {
			s.forward(call)
		} else {
			s.foreign.Answer(call)
		}
	}
}

// mayBeOurs is false only for a call that is certainly not on our terminals, or with which
// ptyrun could do nothing. It needs to hear of a caller that is closed to us only for the
// sake of the command's own terminal.
func (s *server) mayBeOurs(call *trap.Call) bool {
	terminals := s.terminals.current()
	node, err := access.NodeOf(call)
	if err == nil && !node.IsDevTTY() {
		return slices.ContainsFunc(terminals, func(t terminal) bool { return t.node == node })
	}
	descriptor, err := access.Examine(call)
	if err != nil {
		return errors.Is(err, trap.ErrOpaque) && slices.ContainsFunc(terminals, func(t terminal) bool { return t.link == nil })
	}
	defer descriptor.Close()
	number := descriptor.Number()
	return slices.ContainsFunc(terminals, func(t terminal) bool { return t.node.Number() == number })
}

// forward gives ptyrun a call, or stands in for it. It does not hold the lock while
// it sends, since ptyrun may just then be waiting to send to us.
func (s *server) forward(call *trap.Call) {
	const pruneAt = 64
	s.mu.Lock()
	gone, absence, turn := s.gone, s.absence, s.turn
	if !gone && absence == nil {
		if len(s.sent) >= pruneAt {
			s.sent = slices.DeleteFunc(s.sent, func(sent *trap.Call) bool { return !sent.Waiting() })
		}
		s.sent = append(s.sent, call)
	}
	s.mu.Unlock()
	switch {
	case gone:
		s.foreign.Answer(call)
	case absence != nil:
		go s.standIn(call, absence)
	default:
		s.ptyrun.Send(encodeCall(yourCall, call, turn))
	}
}

// obey returns when ptyrun has gone.
func (s *server) obey(receiver *channel.Receiver) {
	for {
		m, err := receiver.Receive()
		if err != nil {
			break
		}
		switch m.Kind {
		case notOurs:
			call, _ := s.takeBack(m)
			s.foreign.Answer(call)
		case setForeground:
			call, group := s.takeBack(m)
			call.Reply(unix.IoctlSetPointerInt(s.own, unix.TIOCSPGRP, int(int32(group))))
		case addPort, removePort:
			_ = s.changeTerminals(m) // without which the port's calls go to the kernel
		case leaving:
			away := &absence{snapshots: decodeSnapshots(m), over: make(chan struct{})}
			for _, call := range s.changeTurn(away, false) {
				go s.standIn(call, away)
			}
		case returned:
			s.ptyrun.Send(s.absence.end())
			s.changeTurn(nil, false)
		}
	}
	s.terminals.removePorts()
	for _, call := range s.changeTurn(nil, true) {
		s.abandon(call)
	}
}

func (s *server) takeBack(m channel.Message) (call *trap.Call, number uint32) {
	call, number = decodeCall(m, s.listener)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sent = slices.DeleteFunc(s.sent, func(sent *trap.Call) bool { return *sent == *call })
	return call, number
}

// changeTurn records where ptyrun is now, and returns the calls that it has left unanswered.
func (s *server) changeTurn(away *absence, gone bool) (unanswered []*trap.Call) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.absence != nil {
		s.absence.forGood = gone
		close(s.absence.over)
	}
	if away != nil {
		s.turn++
	}
	unanswered = slices.DeleteFunc(s.sent, func(sent *trap.Call) bool { return !sent.Waiting() })
	s.absence, s.gone, s.sent = away, gone, nil
	return unanswered
}

// abandon ends a call that waited for a ptyrun that has gone. It cannot be left to
// the kernel, where the pty may not have hung up just yet, and a drain would succeed.
func (s *server) abandon(call *trap.Call) {
	if _, err := access.NodeOf(call); err != nil { // so it may be on any file
		s.foreign.Answer(call)
		return
	}
	call.Reply(unix.EIO)
}
