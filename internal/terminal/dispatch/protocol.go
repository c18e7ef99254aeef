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

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// The messages to ptyrun.
const (
	// listenerIs comes first, with the listener's descriptor.
	listenerIs channel.Kind = iota
	// yourCall holds a call, and as its number the turn in which it was sent.
	yourCall
)

// The messages to the leader.
const (
	// traceTo comes first, with the descriptor of the trace if there is one.
	traceTo channel.Kind = iota
	// notOurs gives back a call that is on another terminal after all.
	notOurs
	// setForeground gives back a call, with the process group that it asks for.
	setForeground
	// leaving gives back every call, and so ends ptyrun's turn. It holds the Answers.
	leaving
	// returned begins the next turn.
	returned
)

func encodeCall(kind channel.Kind, call *trap.Call, number uint32) channel.Message {
	return channel.Message{Kind: kind, Data: call.Append(binary.NativeEndian.AppendUint32(nil, number))}
}

func decodeCall(m channel.Message, listener *trap.Listener) (call *trap.Call, number uint32) {
	return listener.Decode(m.Data[4:]), binary.NativeEndian.Uint32(m.Data)
}

// A Query is a request that changes nothing, on one of our terminals.
type Query struct {
	Terminal uint8 // its place in the session's list
	Request  uint32
}

// Answers holds what each Query writes to its argument, which is at most 255 bytes.
type Answers map[Query][]byte

func (a Answers) encode() (data []byte) {
	for query, answer := range a {
		data = binary.NativeEndian.AppendUint32(data, query.Request)
		data = append(append(data, query.Terminal, byte(len(answer))), answer...)
	}
	return data
}

func decodeAnswers(data []byte) Answers {
	const headerSize = 6
	answers := Answers{}
	for len(data) >= headerSize {
		query, end := Query{data[4], binary.NativeEndian.Uint32(data)}, headerSize+int(data[5])
		answers[query] = append([]byte{}, data[headerSize:end]...)
		data = data[end:]
	}
	return answers
}
