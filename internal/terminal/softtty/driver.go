//go:build linux

package softtty

import (
	"errors"
	"slices"
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Driver is the relay.Terminal that has a dialect. It runs the Terminals, and
// gives each trapped call to the one that it was made on.
type Driver struct {
	terminals []*Terminal
	calls     callQueue
	leader    *dispatch.Client
}

// Connect joins terminals to a session, whose calls come through leader. The first is
// its controlling terminal.
func Connect(s *session.Session, leader *dispatch.Client, trace *ioctls.Trace, terminals []*Terminal, now func() time.Time) *Driver {
	d := &Driver{terminals: terminals, leader: leader, calls: callQueue{trace: trace, now: now, setForeground: leader.SetForeground}}
	for _, t := range terminals {
		t.carrier.leaderID, t.carrier.commandID = s.Leader(), s.PID
	}
	return d
}

// Pump implements relay.Terminal. It takes the program's side first, so that a key is
// never treated under settings that the program has already replaced.
func (d *Driver) Pump() error {
	if err := d.receiveCall(); err != nil {
		return err
	}
	for progressed := true; progressed; {
		if err := d.each((*Terminal).pumpOutput); err != nil {
			return err
		}
		progressed = d.calls.answerDue()
		for _, t := range d.terminals {
			typed, err := t.pumpInput()
			if err != nil {
				return err
			}
			progressed = progressed || typed
		}
	}
	return d.each((*Terminal).endRound)
}

func (d *Driver) each(do func(*Terminal) error) error {
	for _, t := range d.terminals {
		if err := do(t); err != nil {
			return err
		}
	}
	return nil
}

func (d *Driver) receiveCall() error {
	call, err := d.leader.Next()
	if call != nil {
		d.route(call)
	}
	return err
}

func (d *Driver) route(call *trap.Call) {
	descriptor, err := access.Examine(call)
	if errors.Is(err, trap.ErrOpaque) { // it may be on any terminal, and the kernel will know which
		d.calls.add(d.terminals[0], call, nil)
		return
	}
	if err == nil {
		for _, t := range d.terminals {
			if ours := descriptor.Bind(t.host, t.node); ours {
				d.calls.add(t, call, descriptor)
				return
			}
		}
		descriptor.Close()
	}
	d.leader.GiveBack(call)
}

// Watch implements relay.Terminal.
func (d *Driver) Watch(set *poll.Set) {
	d.leader.Watch(set)
	d.calls.watch(set)
	for _, t := range d.terminals {
		t.watch(set)
	}
}

// Finish implements relay.Terminal.
func (d *Driver) Finish() {
	for _, t := range d.terminals {
		t.finish()
	}
}

// Drained implements relay.Terminal.
func (d *Driver) Drained() bool {
	return !slices.ContainsFunc(d.terminals, func(t *Terminal) bool { return !t.output.drained() })
}

// Unread implements relay.Terminal.
func (d *Driver) Unread() []byte { return d.terminals[0].handover.takeAll() }

// Leave implements relay.Answerer.
func (d *Driver) Leave() {
	var snapshots []*ioctls.Snapshot
	for _, t := range d.terminals {
		snapshots = append(snapshots, ioctls.TakeSnapshot(d.calls.device(t)))
		t.mirror.unattended = true
		_ = errors.Join(t.updatePty(), t.handOver()) // Pump reports a broken pty
	}
	d.calls.forget()
	d.leader.Leave(snapshots)
}

// Return implements relay.Answerer.
func (d *Driver) Return() {
	for i, snapshot := range d.leader.Return() {
		d.terminals[i].mirror.unattended = false
		_ = snapshot.ApplyTo(d.calls.device(d.terminals[i])) // Pump reports a broken pty
	}
}

// Busy implements relay.Answerer.
func (d *Driver) Busy() bool { return false }

// Close implements relay.Answerer.
func (d *Driver) Close() {
	d.calls.forget()
	d.leader.Close()
}
