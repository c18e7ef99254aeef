package hw

import (
	"errors"
	"fmt"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// RS485 says how the driver turns a half-duplex transceiver round with RTS.
type RS485 struct {
	Enabled bool
	// RTSLowToSend inverts RTS, which is otherwise up while sending. A driver
	// that has only the inverted polarity uses that without being asked.
	RTSLowToSend bool
	// ReceiveWhileSending keeps the receiver on, so that the port hears itself.
	ReceiveWhileSending bool
	// Terminate switches in the bus termination.
	Terminate bool
	// The waits on either side of the data, in whole milliseconds up to 100.
	DelayBefore, DelayAfter time.Duration
}

// kernelRS485 is struct serial_rs485.
type kernelRS485 struct {
	flags, before, after uint32
	_                    [5]uint32
}

const (
	rs485Enabled   = 1 << 0
	rs485OnSend    = 1 << 1
	rs485AfterSend = 1 << 2
	rs485Receive   = 1 << 4
	rs485Terminate = 1 << 5

	rs485MaxDelay = 100 * time.Millisecond
)

func (k kernelRS485) decode() RS485 {
	return RS485{
		Enabled:             k.flags&rs485Enabled != 0,
		RTSLowToSend:        k.flags&(rs485OnSend|rs485AfterSend) == rs485AfterSend,
		ReceiveWhileSending: k.flags&rs485Receive != 0,
		Terminate:           k.flags&rs485Terminate != 0,
		DelayBefore:         time.Duration(k.before) * time.Millisecond,
		DelayAfter:          time.Duration(k.after) * time.Millisecond,
	}
}

func (c RS485) encode() kernelRS485 {
	bit := func(on bool, mask uint32) uint32 {
		if on {
			return mask
		}
		return 0
	}
	return kernelRS485{
		flags: bit(c.Enabled, rs485Enabled) | bit(!c.RTSLowToSend, rs485OnSend) | bit(c.RTSLowToSend, rs485AfterSend) |
			bit(c.ReceiveWhileSending, rs485Receive) | bit(c.Terminate, rs485Terminate),
		before: uint32(c.DelayBefore.Milliseconds()), after: uint32(c.DelayAfter.Milliseconds()),
	}
}

// RS485 returns the port's RS-485 settings.
func (p *Port) RS485() (RS485, error) {
	var k kernelRS485
	err := p.ioctlPointer("get RS-485 mode of", unix.TIOCGRS485, unsafe.Pointer(&k))
	return k.decode(), err
}

// SetRS485 changes the port's RS-485 settings. If the driver lacks some part,
// nothing changes and the error is [errors.ErrUnsupported].
//
// Linux forgets the polarity and delays when the mode is turned off. Keep what
// [Port.RS485] returned, to turn it on again as the board needs it.
func (p *Port) SetRS485(c RS485) error {
	const op = "change RS-485 mode of"
	if min(c.DelayBefore, c.DelayAfter) < 0 || max(c.DelayBefore, c.DelayAfter) > rs485MaxDelay {
		return p.wrapError(op, fmt.Errorf("a delay must be from 0 to %v", rs485MaxDelay))
	}
	var old kernelRS485
	if err := p.ioctlPointer(op, unix.TIOCGRS485, unsafe.Pointer(&old)); err != nil {
		return err
	}
	if !c.Enabled && !old.decode().Enabled {
		return nil
	}
	taken := c.encode() // the driver overwrites it with what it took
	if err := p.ioctlPointer(op, unix.TIOCSRS485, unsafe.Pointer(&taken)); err != nil {
		return err
	}
	c.RTSLowToSend = c.RTSLowToSend || taken.decode().RTSLowToSend
	if c.Enabled && taken.decode() != c.encode().decode() {
		return errors.Join(p.wrapError(op, errors.ErrUnsupported), p.ioctlPointer(op, unix.TIOCSRS485, unsafe.Pointer(&old)))
	}
	return nil
}
