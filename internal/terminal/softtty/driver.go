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
	own    []*Own // if the command's terminals have a dialect
	ports  *Ports
	calls  callQueue
	leader *dispatch.Client
}

// Connect joins terminals and ports to a session, whose calls come through leader. If there
// are terminals, the first is its controlling one.
func Connect(s *session.Session, leader *dispatch.Client, own []*Own, ports *Ports, now func() time.Time) *Driver {
	for _, o := range own {
		o.carrier.follow(s.Leader(), s.PID)
	}
	return &Driver{own: own, ports: ports, leader: leader, calls: callQueue{now: now, setForeground: leader.SetForeground}}
}

func (d *Driver) callees() (all []callee) {
	for _, o := range d.own {
		all = append(all, o)
	}
	for _, p := range d.ports.list {
		all = append(all, p)
	}
	return all
}

// Pump implements relay.Terminal. It takes the program's side first, so that a key is
// never treated under settings that the program has already replaced.
func (d *Driver) Pump() error {
	if err := d.receiveCall(); err != nil {
		return err
	}
	for progressed := true; progressed; {
		if err := errors.Join(each(d.own, (*Own).pumpOutput), d.ports.pump()); err != nil {
			return err
		}
		progressed = d.calls.answerDue()
		for _, o := range d.own {
			typed, err := o.t.pumpInput()
			if err != nil {
				return err
			}
			progressed = progressed || typed
		}
	}
	d.ports.endRound()
	return each(d.own, (*Own).endRound)
}

func each[T *Own | *Port](all []T, do func(T) error) error {
	for _, one := range all {
		if err := do(one); err != nil {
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
	if errors.Is(err, trap.ErrOpaque) && len(d.own) > 0 { // it may be on any terminal, and the kernel will know which
		d.calls.add(d.own[0], call, nil)
		return
	}
	if err == nil {
		for _, c := range d.callees() {
			if t := c.terminal(); descriptor.Bind(t.host, t.node) {
				d.calls.add(c, call, descriptor)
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
	for _, o := range d.own {
		o.watch(set)
	}
	d.ports.Watch(set)
}

// Finish implements relay.Terminal.
func (d *Driver) Finish() {
	for _, o := range d.own {
		o.t.finish()
	}
	d.ports.Finish()
}

// Drained implements relay.Terminal.
func (d *Driver) Drained() bool {
	return !slices.ContainsFunc(d.own, func(o *Own) bool { return !o.t.output.drained() })
}

// Unread implements relay.Terminal.
func (d *Driver) Unread() []byte { return d.own[0].t.handover.takeAll() }

// Leave implements relay.Answerer.
func (d *Driver) Leave() {
	snapshots := dispatch.Snapshots{}
	for _, c := range d.callees() {
		t := c.terminal()
		snapshots[t.node] = ioctls.TakeSnapshot(device{t: t})
		t.mirror.setUnattended(true)
		_ = errors.Join(t.updatePty(), t.handOver()) // Pump reports a broken pty
	}
	d.calls.forget()
	d.leader.Leave(snapshots)
}

// Return implements relay.Answerer.
func (d *Driver) Return() {
	snapshots := d.leader.Return()
	for _, c := range d.callees() {
		if t := c.terminal(); snapshots[t.node] != nil {
			t.mirror.setUnattended(false)
			_ = errors.Join(snapshots[t.node].ApplyTo(device{t: t}), t.updatePty()) // Pump reports a broken pty
		}
	}
}

// Busy implements relay.Answerer.
func (d *Driver) Busy() bool { return d.ports.Busy() }

// Close implements relay.Answerer.
func (d *Driver) Close() {
	d.calls.forget()
	d.ports.Close()
	d.leader.Close()
}
