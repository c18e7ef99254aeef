//go:build linux

package ioctls

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
)

// ErrNotNow is a Snapshot's answer to a request that only the terminal itself can carry out.
var ErrNotNow = errors.New("the terminal is suspended")

// A Snapshot stands in for a [Device] whose process is suspended. It answers queries,
// and keeps changes of settings and flushes for [Snapshot.ApplyTo].
type Snapshot struct {
	// Port is the pty. Set it before Do.
	Port *hw.Port

	modes         *Modes
	input, output int
	lines         hw.Lines
	flushed       hw.Queues
}

// SnapshotSize is the length of an encoded Snapshot.
const SnapshotSize = 2*extended.Size + 5*intSize

// TakeSnapshot returns a Snapshot of d.
func TakeSnapshot(d Device) *Snapshot {
	s := &Snapshot{modes: d.Modes()}
	s.input, _ = d.InputQueued()
	s.output, _ = d.OutputQueued()
	s.lines, _ = d.Lines()
	return s
}

// Append encodes the Snapshot for another process.
func (s *Snapshot) Append(data []byte) []byte {
	data = extended.Append(extended.Append(data, s.modes.cooked()), s.modes.Settings())
	for _, n := range [...]int{int(s.modes.Discipline), s.input, s.output, int(s.lines), int(s.flushed)} {
		data = binary.NativeEndian.AppendUint32(data, uint32(n))
	}
	return data
}

// DecodeSnapshot undoes [Snapshot.Append].
func DecodeSnapshot(data []byte) *Snapshot {
	number := func(i int) int { return cInt(data[2*extended.Size+i*intSize:]) }
	s := &Snapshot{
		modes: NewModes(extended.Decode(data)),
		input: number(1), output: number(2), lines: hw.Lines(number(3)), flushed: hw.Queues(number(4)),
	}
	s.modes.Update(extended.Decode(data[extended.Size:]))
	s.modes.Discipline = sgtty.Discipline(number(0))
	return s
}

// ApplyTo does to d what has been done to the Snapshot.
func (s *Snapshot) ApplyTo(d Device) error {
	if s.modes.Settings() == d.Modes().Settings() && s.modes.Discipline == d.Modes().Discipline {
		return d.Flush(s.flushed)
	}
	d.Modes().Update(s.modes.Settings())
	d.Modes().Discipline = s.modes.Discipline
	return errors.Join(d.Flush(s.flushed), d.Apply(false))
}

// snapshotDevice is a Snapshot as a Device.
type snapshotDevice struct{ s *Snapshot }

// Do carries out a request on the Snapshot, and writes its result for the caller.
func (s *Snapshot) Do(r *Request, arg Argument, trace *Trace) error {
	return r.Do(snapshotDevice{s}, arg, trace)
}

func (d snapshotDevice) Modes() *Modes              { return d.s.modes }
func (d snapshotDevice) Kernel() *hw.Port           { return d.s.Port }
func (d snapshotDevice) InputQueued() (int, error)  { return d.s.input, nil }
func (d snapshotDevice) OutputQueued() (int, error) { return d.s.output, nil }
func (d snapshotDevice) Lines() (hw.Lines, error)   { return d.s.lines, nil }

// Apply discards nothing, since no key has been passed on since the Snapshot was taken.
func (d snapshotDevice) Apply(bool) error { return nil }

func (d snapshotDevice) Flush(which hw.Queues) error {
	d.s.flushed |= which
	return nil
}

func (snapshotDevice) UART() (UART, error)            { return nil, ErrNotNow }
func (snapshotDevice) Flow(int) error                 { return ErrNotNow }
func (snapshotDevice) SetStopped(bool) error          { return ErrNotNow }
func (snapshotDevice) SimulateInput([]byte) error     { return ErrNotNow }
func (snapshotDevice) SetForeground(int) error        { return ErrNotNow }
func (snapshotDevice) Raise(hw.Lines) error           { return ErrNotNow }
func (snapshotDevice) Lower(hw.Lines) error           { return ErrNotNow }
func (snapshotDevice) SetBreak(bool) error            { return ErrNotNow }
func (snapshotDevice) PulseBreak(time.Duration) error { return ErrNotNow }
