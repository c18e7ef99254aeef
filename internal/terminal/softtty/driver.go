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
	own    []*Terminal // the command's, if those have a dialect
	ports  ports
	calls  callQueue
	leader *dispatch.Client
}

// Connect joins terminals and ports to a session, whose calls come through leader. If there
// are terminals, the first is its controlling one. The leader knows them in this order.
func Connect(s *session.Session, leader *dispatch.Client, own []*Terminal, ports []*Port, now func() time.Time) *Driver {
	d := &Driver{own: own, ports: ports, leader: leader}
	d.calls = callQueue{now: now, setForeground: leader.SetForeground, pumpPorts: d.ports.pump}
	for _, t := range own {
		t.carrier.leaderID, t.carrier.commandID = s.Leader(), s.PID
	}
	for i, p := range ports {
		p.publish = func(pty string) { leader.RenewPort(len(own)+i, pty) }
	}
	return d
}

// terminals returns the command's, and then those of the ports.
func (d *Driver) terminals() []*Terminal {
	all := slices.Clone(d.own)
	for _, p := range d.ports {
		all = append(all, p.terminal)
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
		if err := errors.Join(each(d.own, (*Terminal).pumpOutput), d.ports.pump()); err != nil {
			return err
		}
		progressed = d.calls.answerDue()
		for _, t := range d.own {
			typed, err := t.pumpInput()
			if err != nil {
				return err
			}
			progressed = progressed || typed
		}
	}
	for _, p := range d.ports {
		p.terminal.output.flush() // the echo, or a flow character
	}
	return each(d.own, (*Terminal).endRound)
}

func each[T *Terminal | *Port](all []T, do func(T) error) error {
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
		for _, t := range d.terminals() {
			if ours := descriptor.Bind(t.host, t.node); !ours {
				continue
			}
			if t.port != nil {
				d.ports.beforeCall(t.port)
			}
			d.calls.add(t, call, descriptor)
			return
		}
		descriptor.Close()
	}
	d.leader.GiveBack(call)
}

// Watch implements relay.Terminal.
func (d *Driver) Watch(set *poll.Set) {
	d.leader.Watch(set)
	d.calls.watch(set)
	for _, t := range d.own {
		t.watch(set)
	}
	d.ports.watch(set)
}

// Finish implements relay.Terminal.
func (d *Driver) Finish() {
	for _, t := range d.own {
		t.finish()
	}
	d.ports.finish()
}

// Drained implements relay.Terminal.
func (d *Driver) Drained() bool {
	return !slices.ContainsFunc(d.own, func(t *Terminal) bool { return !t.output.drained() })
}

// Unread implements relay.Terminal.
func (d *Driver) Unread() []byte { return d.own[0].handover.takeAll() }

// Leave implements relay.Answerer.
func (d *Driver) Leave() {
	var snapshots []*ioctls.Snapshot
	for _, t := range d.terminals() {
		snapshots = append(snapshots, ioctls.TakeSnapshot(d.calls.device(t)))
		t.mirror.unattended = true
		_ = errors.Join(t.updatePty(), t.handOver()) // Pump reports a broken pty
	}
	d.calls.forget()
	d.leader.Leave(snapshots)
}

// Return implements relay.Answerer.
func (d *Driver) Return() {
	terminals := d.terminals()
	for i, snapshot := range d.leader.Return() {
		terminals[i].mirror.unattended = false
		_ = snapshot.ApplyTo(d.calls.device(terminals[i])) // Pump reports a broken pty
	}
}

// Busy implements relay.Answerer.
func (d *Driver) Busy() bool { return d.ports.areBusy() }

// Close implements relay.Answerer.
func (d *Driver) Close() {
	d.calls.forget()
	d.ports.close()
	d.ports = nil
	d.leader.Close()
}
