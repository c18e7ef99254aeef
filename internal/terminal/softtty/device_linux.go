package softtty

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/trap"
	"github.com/ttykit/ttykit/pkg/hw"
)

// device is the Terminal as an [ioctls.Device].
type device struct {
	*Terminal
	ioctls.Wire
}

func (d device) Modes() *ioctls.Modes { return d.modes }
func (d device) Kernel() *hw.Port     { return d.host.Port }

// Apply does not discard piped input, which nobody typed too early by mistake.
func (d device) Apply(flushInput bool) error {
	if flushInput && !d.keyboard.Piped() {
		d.flushInput()
	}
	if err := d.adopt(); err != nil {
		return err
	}
	return d.reflectIfStale()
}

func (d device) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		d.flushInput()
	}
	if which&hw.Output != 0 {
		d.ldisc.FlushOutput()
		d.discardWritten()
	}
	return nil
}

func (d device) Flow(action int) error {
	switch action {
	case unix.TCOOFF, unix.TCOON:
		d.ldisc.SetSuspended(action == unix.TCOOFF)
	case unix.TCIOFF, unix.TCION:
		d.ldisc.SendFlow(action == unix.TCIOFF)
	default:
		return unix.EINVAL
	}
	return nil
}

func (d device) SetStopped(stop bool) error {
	if d.ldisc.SetStopped(stop); !stop {
		d.ldisc.SetSuspended(false)
	}
	return nil
}

func (d device) InputQueued() (int, error) {
	if d.handedEOF || d.handed == 0 {
		return d.ldisc.InputQueued(), nil
	}
	d.host.Empty() // waits for what is on its way
	d.readsReady = unix.POLLIN
	return d.ldisc.InputQueued() - d.handed + d.host.Unread(), nil
}

func (d device) OutputQueued() (int, error) {
	d.fetchWritten()
	return d.ldisc.OutputQueued() + len(d.written) + d.host.Unwritten(), nil
}

func (d device) SimulateInput(b []byte) error {
	d.noteReads()
	_, event := d.ldisc.Receive(b)
	d.unknown = true
	d.carryOut(event)
	return nil
}

func (d device) SetForeground(call *trap.Call, group int) error {
	d.session.SetForeground(call, group)
	return ioctls.ErrAnswered
}
