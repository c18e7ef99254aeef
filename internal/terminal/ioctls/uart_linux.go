package ioctls

import (
	"encoding/binary"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
)

// A UART answers the requests that only Linux's serial drivers have.
type UART interface {
	Counters() (hw.Counters, error)
	// TransmitterEmpty reports whether all output has left the wire.
	TransmitterEmpty() bool
	// ReplyWhen lets the caller sleep on after its request has been carried out.
	ReplyWhen(isOver func() bool)
}

func (t table) addUART() {
	t[unix.TIOCGICOUNT] = &Request{Name: "TIOCGICOUNT", do: onUART(getCounters)}
	t[unix.TIOCMIWAIT] = &Request{Name: "TIOCMIWAIT", show: showValue, do: onUART(awaitLines)}
	t[unix.TIOCSERGETLSR] = &Request{Name: "TIOCSERGETLSR", show: showNumber, do: onUART(getLineStatus)}
	t[unix.TIOCGSERIAL] = &Request{Name: "TIOCGSERIAL", do: onUART(getSerial)}
	t[unix.TIOCSSERIAL] = &Request{Name: "TIOCSSERIAL", In: binary.Size(serialInfo{}), Order: AfterWrites, do: onUART(setSerial)}
}

// addExclusive traps what the kernel could answer itself, so that it comes after the end
// of exclusive mode at a port's last close.
func (t table) addExclusive() {
	t[unix.TIOCEXCL] = &Request{Name: "TIOCEXCL", do: setExclusive(true)}
	t[unix.TIOCNXCL] = &Request{Name: "TIOCNXCL", do: setExclusive(false)}
	t[unix.TIOCGEXCL] = &Request{Name: "TIOCGEXCL", show: showNumber, get: func(d Device) ([]byte, error) {
		on, err := d.Kernel().Exclusive()
		return encodeBool(on), err
	}}
}

func onUART(do func(Device, UART, Argument) ([]byte, error)) handler {
	return func(d Device, arg Argument) ([]byte, error) {
		uart, err := d.UART()
		if err != nil {
			return nil, err
		}
		return do(d, uart, arg)
	}
}

// getCounters fills a struct serial_icounter_struct, whose last nine fields are spare.
func getCounters(_ Device, uart UART, _ Argument) (data []byte, _ error) {
	c, err := uart.Counters()
	for _, n := range [20]uint32{c.CTS, c.DSR, c.RI, c.DCD, c.Received, c.Sent, c.Framing, c.Overrun, c.Parity, c.Break, c.BufferOverrun} {
		data = binary.NativeEndian.AppendUint32(data, n)
	}
	return data, err
}

func getLineStatus(_ Device, uart UART, _ Argument) ([]byte, error) {
	return encodeBool(uart.TransmitterEmpty()), nil
}

// awaitLines goes by the counters, which show a change that has been undone since. It
// looks at the lines too, because a real driver counts only while it is listening.
func awaitLines(d Device, uart UART, arg Argument) ([]byte, error) {
	from, err := d.Lines()
	if err != nil {
		return nil, err
	}
	before, _ := uart.Counters()
	uart.ReplyWhen(func() bool {
		lines, err := d.Lines()
		after, _ := uart.Counters()
		changed := (lines^from)&(hw.CTS|hw.DSR|hw.DCD) | from&^lines&hw.RI // a UART reports RI only as it falls
		return err != nil || (changed|countedLines(before, after))&hw.Lines(arg.Arg) != 0
	})
	return nil, nil
}

func countedLines(before, after hw.Counters) (changed hw.Lines) {
	note := func(line hw.Lines, before, after uint32) {
		if before != after {
			changed |= line
		}
	}
	note(hw.CTS, before.CTS, after.CTS)
	note(hw.DSR, before.DSR, after.DSR)
	note(hw.DCD, before.DCD, after.DCD)
	note(hw.RI, before.RI, after.RI)
	return changed
}
