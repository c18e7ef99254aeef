package ioctls

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A foreignDevice is a terminal of the kernel's.
type foreignDevice struct {
	*hw.Port
	memory *memory
}

func (d *foreignDevice) Modes() *Modes    { return d.memory.modes }
func (d *foreignDevice) Kernel() *hw.Port { return d.Port }

// Apply succeeds where the device takes only a part, as the old drivers did.
func (d *foreignDevice) Apply(flushInput bool) error {
	t, err := termios.GetLinux(d)
	if err == nil && flushInput {
		err = d.Flush(hw.Input)
	}
	if err != nil {
		return err
	}
	termios.ToLinux(d.memory.modes.Settings(), &t)
	if err := termios.SetLinux(d, termios.Now, &t); err != nil {
		return err
	}
	d.memory.kernel, err = termios.Get(d)
	return err
}

func (d *foreignDevice) Flow(action int) error {
	return sysfd.Do(d, "control flow of", func(fd int) error { return unix.IoctlSetInt(fd, unix.TCXONC, action) })
}

func (d *foreignDevice) SetStopped(stop bool) error {
	if stop {
		return d.StopOutput()
	}
	return d.StartOutput()
}

// SetBreak succeeds on a device that cannot send one, as the kernel's request does.
func (d *foreignDevice) SetBreak(on bool) error {
	if err := d.Port.SetBreak(on); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

func (d *foreignDevice) PulseBreak(length time.Duration) error {
	return d.SendBreak(context.Background(), length)
}

// SetForeground would need a process of ours in that terminal's session.
func (d *foreignDevice) SetForeground(int) error { return unix.EPERM }

// UART is never needed, since its requests are Linux's own and go to the kernel.
func (d *foreignDevice) UART() (UART, error) { return nil, unix.ENOTTY }
