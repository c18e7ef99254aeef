//go:build linux

// Package dispatch brings each trapped call to the process that can answer it.
//
//	caller --> leader (Serve) --+--> the kernel, or ioctls.Foreign
//	                            '--> ptyrun (Client), if it may be on our terminal
//
// The session's leader receives every call, because it is always there: ptyrun can be
// suspended, and daemons outlive it. At any time exactly one of the two processes owns
// a call, and only that one may touch the caller's memory or reply.
package dispatch

import (
	"encoding/binary"
	"slices"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// The messages to ptyrun.
const (
	// listenerIs comes first, with the listener's descriptor.
	listenerIs channel.Kind = iota
	// yourCall holds a call, and as its number the turn in which it was sent.
	yourCall
	// meanwhile answers returned, with the snapshots as callers have left them.
	meanwhile
	// listed answers addPort and removePort.
	listed
)

// The messages to the leader.
const (
	// traceTo comes first, with the descriptor of the trace if there is one.
	traceTo channel.Kind = iota
	// notOurs gives back a call that is on another terminal after all.
	notOurs
	// setForeground gives back a call, with the process group that it asks for.
	setForeground
	// leaving gives back every call, and so ends ptyrun's turn. It holds a snapshot
	// of each terminal.
	leaving
	// returned begins the next turn.
	returned
	// addOwn has the slave of a terminal of the command's own. The controlling one comes first.
	addOwn
	// addPort has a port's slave, its master and its link's directory. It holds the slave's name,
	// a NUL and the link's path.
	addPort
	// removePort holds the node of a pty that ptyrun has closed.
	removePort
	// begin lets the command start.
	begin
)

func encodeCall(kind channel.Kind, call *trap.Call, number uint32) channel.Message {
	return channel.Message{Kind: kind, Data: call.Append(binary.NativeEndian.AppendUint32(nil, number))}
}

func decodeCall(m channel.Message, listener *trap.Listener) (call *trap.Call, number uint32) {
	return listener.Decode(m.Data[4:]), binary.NativeEndian.Uint32(m.Data)
}

// Snapshots has one for each terminal.
type Snapshots map[access.Node]*ioctls.Snapshot

// MaxTerminals keeps their snapshots within one message.
const MaxTerminals = 66

func encodeSnapshots(kind channel.Kind, snapshots Snapshots) channel.Message {
	m := channel.Message{Kind: kind}
	for node, s := range snapshots {
		m.Data = s.Append(node.Append(m.Data))
	}
	return m
}

func decodeSnapshots(m channel.Message) Snapshots {
	snapshots := Snapshots{}
	for data := range slices.Chunk(m.Data, access.NodeSize+ioctls.SnapshotSize) {
		snapshots[access.DecodeNode(data)] = ioctls.DecodeSnapshot(data[access.NodeSize:])
	}
	return snapshots
}
