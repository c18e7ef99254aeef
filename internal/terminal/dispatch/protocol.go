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
	// portRenewed answers renewPort.
	portRenewed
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
	// renewPort holds a port's place among the terminals, in one byte, and the path of its new pty.
	renewPort
)

func encodeCall(kind channel.Kind, call *trap.Call, number uint32) channel.Message {
	return channel.Message{Kind: kind, Data: call.Append(binary.NativeEndian.AppendUint32(nil, number))}
}

func decodeCall(m channel.Message, listener *trap.Listener) (call *trap.Call, number uint32) {
	return listener.Decode(m.Data[4:]), binary.NativeEndian.Uint32(m.Data)
}

func encodeSnapshots(kind channel.Kind, snapshots []*ioctls.Snapshot) channel.Message {
	m := channel.Message{Kind: kind}
	for _, s := range snapshots {
		m.Data = s.Append(m.Data)
	}
	return m
}

func decodeSnapshots(m channel.Message) (snapshots []*ioctls.Snapshot) {
	for data := range slices.Chunk(m.Data, ioctls.SnapshotSize) {
		snapshots = append(snapshots, ioctls.DecodeSnapshot(data))
	}
	return snapshots
}
