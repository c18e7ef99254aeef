package hw

import (
	"context"
	"errors"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Queues says which of the kernel's queues is meant.
type Queues uint8

// The queues. They can be combined with |.
const (
	Input Queues = 1 << iota
	Output
)

// Flush discards input that has not been read, or output that has not been sent.
func (p *Port) Flush(which Queues) error {
	const op = "flush"
	switch which {
	case Input:
		return p.ioctlValue(op, unix.TCFLSH, unix.TCIFLUSH)
	case Output:
		return p.ioctlValue(op, unix.TCFLSH, unix.TCOFLUSH)
	case Input | Output:
		return p.ioctlValue(op, unix.TCFLSH, unix.TCIOFLUSH)
	}
	return p.wrapError(op, unix.EINVAL)
}

// Drain waits until the last byte written has left the UART. Give ctx a
// deadline: flow control can hold output for ever.
func (p *Port) Drain(ctx context.Context) error {
	return p.ioctlCancellable(ctx, "drain", unix.TCSBRK, 1)
}

// InputQueued returns the number of bytes that are ready to read.
func (p *Port) InputQueued() (int, error) { return p.getInt("get input queue of", unix.TIOCINQ) }

// OutputQueued returns the number of bytes that the driver has yet to send.
func (p *Port) OutputQueued() (int, error) { return p.getInt("get output queue of", unix.TIOCOUTQ) }

// StopOutput holds output until StartOutput.
func (p *Port) StopOutput() error { return p.ioctlValue("stop output of", unix.TCXONC, unix.TCOOFF) }

// StartOutput resumes output, whether StopOutput or the stop character held it.
func (p *Port) StartOutput() error {
	// Linux resumes only what the same request has stopped.
	if err := p.StopOutput(); err != nil {
		return err
	}
	return p.ioctlValue("start output of", unix.TCXONC, unix.TCOON)
}

// SimulateInput queues bytes as if they had been received. Unless the caller has
// CAP_SYS_ADMIN, Linux allows that at most on its controlling terminal.
func (p *Port) SimulateInput(b []byte) error {
	const op = "simulate input on"
	for i := range b {
		err := p.ioctlPointer(op, unix.TIOCSTI, unsafe.Pointer(&b[i]))
		if errors.Is(err, unix.EIO) { // dev.tty.legacy_tiocsti is 0
			return p.wrapError(op, errors.ErrUnsupported)
		} else if err != nil {
			return err
		}
	}
	return nil
}
