package softtty

import (
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/pkg/hw"
)

// A device is a Terminal as an [ioctls.Device].
type device struct {
	t *Terminal
	// call is the one that is being carried out. It is nil for a snapshot, which needs none.
	call *waitingCall
}

func (d device) Modes() *ioctls.Modes       { return d.t.settings.modes }
func (d device) Kernel() *hw.Port           { return d.t.host.Port }
func (d device) InputQueued() (int, error)  { return d.t.handover.queued(), nil }
func (d device) OutputQueued() (int, error) { return d.t.output.queued(), nil }

func (d device) UART() (ioctls.UART, error)     { return d, nil }
func (d device) Counters() (hw.Counters, error) { return d.t.line.Counters() }
func (d device) TransmitterEmpty() bool         { return d.t.output.drained() }
func (d device) Lines() (hw.Lines, error)       { return d.t.controls.Lines() }
func (d device) Raise(lines hw.Lines) error     { return d.t.controls.Raise(lines) }
func (d device) Lower(lines hw.Lines) error     { return d.t.controls.Lower(lines) }
func (d device) SetBreak(on bool) error         { return d.t.line.SetBreak(on) }

func (d device) PulseBreak(length time.Duration) error {
	d.ReplyWhen(func() bool { return !d.t.line.InBreak() })
	return d.t.line.PulseBreak(length)
}

func (d device) ReplyWhen(isOver func() bool)  { d.call.replyWhen(isOver) }
func (d device) SetForeground(group int) error { return d.call.setForeground(group) }

func (d device) Apply(flushInput bool) error {
	d.t.controls.noteSetter(true)
	if flushInput {
		d.t.feed.flushForChange()
	}
	if err := d.t.putIntoForce(); err != nil {
		return err
	}
	return d.t.updatePty()
}

func (d device) Flush(which hw.Queues) error {
	if which&hw.Input != 0 {
		d.t.feed.flush()
	}
	if which&hw.Output != 0 {
		d.t.discardOutput()
	}
	return nil
}

func (d device) Flow(action int) error {
	switch action {
	case unix.TCOOFF, unix.TCOON:
		d.t.output.suspend(action == unix.TCOOFF)
	case unix.TCIOFF, unix.TCION:
		d.t.ldisc.SendFlow(action == unix.TCIOFF)
	default:
		return unix.EINVAL
	}
	return nil
}

func (d device) SetStopped(stop bool) error {
	if stop {
		d.t.ldisc.SetStopped(true)
	} else {
		d.t.output.release()
		d.t.settings.followTyping() // it may have ended FLUSHO
	}
	return nil
}

func (d device) SimulateInput(keys []byte) error {
	d.t.typist.simulate(keys)
	return nil
}
