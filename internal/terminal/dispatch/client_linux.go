package dispatch

import (
	"errors"
	"io"
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Client is ptyrun's side: it is given the calls that may be on its terminals.
type Client struct {
	leader   channel.End
	receiver channel.Receiver
	listener *trap.Listener
	// turn counts the times that we have left. A call that was sent in an earlier turn
	// has been the leader's since.
	turn uint32

	received   []*trap.Call // and not yet given out
	ready      int16
	leaderGone bool
}

// NewClient returns a Client, and the end of its channel that is for [Serve]. trace is
// where the leader logs the calls that it answers, or nil.
func NewClient(trace *os.File) (*Client, channel.End, error) {
	ours, theirs, err := channel.New()
	if err != nil {
		return nil, theirs, err
	}
	first := channel.Message{Kind: traceTo}
	if trace != nil {
		first.Files = []int{int(trace.Fd())}
	}
	ours.Send(first)
	return &Client{leader: ours, receiver: channel.Receiver{End: ours}}, theirs, nil
}

// Watch waits until Next may have a call.
func (c *Client) Watch(set *poll.Set) {
	if !c.leaderGone {
		set.Add(int(c.leader), unix.POLLIN, &c.ready)
	}
	if len(c.received) > 0 {
		set.Immediately()
	}
}

// Next returns a call that Watch has found, or nil. The caller must answer it or give it back.
func (c *Client) Next() (call *trap.Call, err error) {
	if c.ready != 0 {
		_, err = c.receive()
	}
	if len(c.received) > 0 {
		call, c.received = c.received[0], c.received[1:]
	}
	return call, err
}

// receive waits for a message, and keeps the call or the listener that it holds.
func (c *Client) receive() (channel.Message, error) {
	c.ready = 0
	m, err := c.receiver.Receive()
	switch {
	case errors.Is(err, io.EOF): // which is after the last caller
		c.leaderGone = true
	case err != nil:
		return m, err
	case m.Kind == listenerIs && len(m.Files) == 0:
		return m, errors.New("too many open files to receive trapped calls")
	case m.Kind == listenerIs:
		c.listener = &trap.Listener{FD: m.Files[0]}
	case m.Kind == yourCall:
		if call, turn := decodeCall(m, c.listener); turn == c.turn {
			c.received = append(c.received, call)
		}
	}
	return m, nil
}

// ask sends a message, and waits for the answer. It reports false if the leader has gone.
func (c *Client) ask(question channel.Message, answer channel.Kind) (channel.Message, bool) {
	c.leader.Send(question)
	for {
		m, err := c.receive()
		if err != nil || c.leaderGone || m.Kind == answer {
			return m, err == nil && !c.leaderGone
		}
	}
}

// AddOwn tells the leader of a terminal of the command's own. The controlling one comes first.
func (c *Client) AddOwn(host *pty.Host) {
	c.leader.Send(channel.Message{Kind: addOwn, Files: []int{host.SlaveFD()}})
}

// AddPort returns when the leader brings us the calls on a pty, and will remove the link to
// it if we are killed.
func (c *Client) AddPort(host *pty.Host, link *symlink.Link) {
	c.ask(channel.Message{
		Kind: addPort, Data: []byte(host.Slave.Name() + "\x00" + link.Path()), Files: []int{host.SlaveFD(), host.MasterFD(), link.Dir()},
	}, listed)
}

// RemovePort returns when the leader has let go of a pty that we have closed, and so hung it up.
func (c *Client) RemovePort(node access.Node) {
	c.ask(channel.Message{Kind: removePort, Data: node.Append(nil)}, listed)
}

// Begin lets the leader start the command.
func (c *Client) Begin() { c.leader.Send(channel.Message{Kind: begin}) }

// GiveBack leaves a call that is not on our terminals to the leader.
func (c *Client) GiveBack(call *trap.Call) { c.leader.Send(encodeCall(notOurs, call, 0)) }

// SetForeground has the leader, as a member of the session, give the terminal to
// a process group and reply to the call that asked for that.
func (c *Client) SetForeground(call *trap.Call, group int) {
	c.leader.Send(encodeCall(setForeground, call, uint32(group)))
}

// Leave gives back every call, before this process stops. Until Return, the leader
// carries out what it can on a snapshot of each terminal, and keeps the other calls waiting.
func (c *Client) Leave(snapshots Snapshots) {
	c.turn++
	c.received = nil
	c.leader.Send(encodeSnapshots(leaving, snapshots))
}

// Return asks for calls again. It returns the snapshots as callers have left them, or
// nil if the leader has gone.
func (c *Client) Return() Snapshots {
	if m, answered := c.ask(channel.Message{Kind: returned}, meanwhile); answered {
		return decodeSnapshots(m)
	}
	return nil
}

// Close gives back every call for good. Those on our terminals fail as after a hang-up.
func (c *Client) Close() {
	if c.leader >= 0 {
		c.leader.Close()
		c.leader, c.leaderGone = -1, true
	}
}
