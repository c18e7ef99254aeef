//go:build linux

package session

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/ttykit/ttykit/internal/sys/channel"
)

// leaderName is the leader's argv[0].
const leaderName = "ttykit-leader"

const specFormat = "%d %d %d %d %d %d %d %x %x"

// encode returns the leader's arguments. parent is its end of the channel to us.
func (s Spec) encode(parent channel.End) []string {
	t := s.Terminals
	numbers := fmt.Sprintf(specFormat, parent, s.Service, t.standard, t.errors, t.leaders, s.Place, s.job, s.Signals.Ignored, s.Signals.Blocked)
	return append([]string{leaderName, numbers, s.Program}, s.Args...)
}

func decode(args []string) (s Spec, parent channel.End, ok bool) {
	if len(args) < 4 || args[0] != leaderName {
		return s, 0, false
	}
	t := &s.Terminals
	_, err := fmt.Sscanf(args[1], specFormat, &parent, &s.Service, &t.standard, &t.errors, &t.leaders, &s.Place, &s.job, &s.Signals.Ignored, &s.Signals.Blocked)
	s.Program, s.Args = args[2], args[3:]
	return s, parent, err == nil
}

// The messages from the leader, or from a process at a [Gate], to ptyrun. Only the last is
// sent the other way.
const (
	started     channel.Kind = iota // it holds the command's id
	failed                          // it holds the reason, as text
	notFound                        // the same, for a command that was not found
	notRunnable                     // the same, for one that could not be run
	status                          // it holds a wait status
	lastStatus                      // the same, and the leader is about to exit
	proceed                         // the Gate is open
)

func failure(err error) channel.Message {
	m := channel.Message{Kind: failed, Data: []byte(err.Error())}
	if execErr := (*ExecError)(nil); errors.As(err, &execErr) {
		m.Kind = notRunnable
		if execErr.NotFound {
			m.Kind = notFound
		}
	}
	return m
}

// failureIn undoes failure.
func failureIn(m channel.Message) error {
	if m.Kind == failed {
		return errors.New(string(m.Data))
	}
	return &ExecError{Reason: string(m.Data), NotFound: m.Kind == notFound}
}

func numberMessage(kind channel.Kind, n uint32) channel.Message {
	return channel.Message{Kind: kind, Data: binary.NativeEndian.AppendUint32(nil, n)}
}

func numberIn(m channel.Message) uint32 { return binary.NativeEndian.Uint32(m.Data) }
