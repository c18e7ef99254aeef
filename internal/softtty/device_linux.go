package softtty

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/ioctls"
	"github.com/ttykit/ttykit/pkg/termios"
)

// device is the Terminal as an [ioctls.Device].
type device struct{ *Terminal }

func (d device) Modes() *ioctls.Modes { return d.modes }

// Apply does not discard piped input, which nobody typed too early by mistake.
func (d device) Apply(flushInput bool) error {
	if flushInput && !d.keyboard.Piped() {
		d.flushInput()
	}
	d.adopt()
	return d.reflectIfStale()
}

// adopt gives the discipline the settings in t.modes.
func (t *Terminal) adopt() {
	next := t.modes.Settings()
	t.retype(next)
	if (t.ldisc.Settings().Flags ^ next.Flags).Has(termios.ICANON) || t.handedEOF {
		t.takeBack()
	}
	t.ldisc.SetSettings(next)
}

func (d device) Flush(input, output bool) error {
	if input {
		d.flushInput()
	}
	if output {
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

func (d device) InputQueued() (int, error) {
	if d.handedEOF || d.handed == 0 {
		return d.ldisc.Buffered(), nil
	}
	d.host.Empty() // waits for what is on its way
	d.readsReady = unix.POLLIN
	return d.ldisc.Buffered() - d.handed + d.host.Unread(), nil
}

func (d device) OutputQueued() (int, error) {
	return d.ldisc.Queued() + len(d.written) + d.host.Unwritten(), nil
}

func (d device) SetExclusive(on bool) error { return d.host.SetExclusive(on) }
