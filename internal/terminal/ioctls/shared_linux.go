package ioctls

import (
	"encoding/binary"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// addShared adds BSD's requests about queues, wires and sessions. Linux has many
// of them under another number, which is trapped if the kernel's answer would
// be wrong.
func (t table) addShared() {
	both := func(bsd sgtty.Request, linux uint32, r Request) {
		t.addOld(bsd, r)
		t[linux] = &r
	}
	both(sgtty.FIONREAD, unix.TIOCINQ, Request{Name: "FIONREAD", show: showNumber, get: func(d Device) ([]byte, error) {
		return intResult(d.InputQueued())
	}})
	both(sgtty.TIOCOUTQ, unix.TIOCOUTQ, Request{Name: "TIOCOUTQ", show: showNumber, get: func(d Device) ([]byte, error) {
		return intResult(d.OutputQueued())
	}})
	simulate := Request{Name: "TIOCSTI", In: 1, needs: (*access.Descriptor).CheckSimulateInput, do: action(simulateInput)}
	both(sgtty.TIOCSTI, unix.TIOCSTI, simulate)
	t[uint32(sgtty.TIOCSTI)].Changes = true // Linux lets a background job make it, and BSD does not
	t.addOld(sgtty.TIOCSTOP, Request{Name: "TIOCSTOP", Order: AfterWrites, Changes: true, do: setStopped(true)})
	t.addOld(sgtty.TIOCSTART, Request{Name: "TIOCSTART", Changes: true, do: setStopped(false)})
	t.addOld(sgtty.TIOCDRAIN, Request{Name: "TIOCDRAIN", Order: AfterDrain, Changes: true, do: nothing})

	both(sgtty.TIOCSBRK, unix.TIOCSBRK, Request{Name: "TIOCSBRK", Order: AfterDrain, Changes: true, NoRestart: true, do: setBreak(true)})
	both(sgtty.TIOCCBRK, unix.TIOCCBRK, Request{Name: "TIOCCBRK", Changes: true, do: setBreak(false)})
	t.addOld(sgtty.TIOCSDTR, Request{Name: "TIOCSDTR", do: action(func(d Device, _ Argument) error { return d.Raise(hw.DTR) })})
	t.addOld(sgtty.TIOCCDTR, Request{Name: "TIOCCDTR", do: action(func(d Device, _ Argument) error { return d.Lower(hw.DTR) })})
	for i, r := range modemRequests(bsdLines) {
		t.addOld([...]sgtty.Request{sgtty.TIOCMGET, sgtty.TIOCMSET, sgtty.TIOCMBIS, sgtty.TIOCMBIC}[i], r)
	}
	for i, r := range modemRequests(linuxLines) {
		t[[...]uint32{unix.TIOCMGET, unix.TIOCMSET, unix.TIOCMBIS, unix.TIOCMBIC}[i]] = &r
	}

	t.addOld(sgtty.TIOCGWINSZ, Request{Name: "TIOCGWINSZ", get: getSize})
	t.addOld(sgtty.TIOCSWINSZ, Request{Name: "TIOCSWINSZ", In: 8, Changes: true, do: action(setSize)})
	t.addOld(sgtty.TIOCGPGRP, Request{Name: "TIOCGPGRP", show: showNumber, do: getForeground})
	t.addOld(sgtty.TIOCSPGRP, Request{Name: "TIOCSPGRP", In: intSize, Changes: true, show: showNumber, do: action(setForeground)})
	t.addOld(sgtty.TIOCCONS, Request{
		Name: "TIOCCONS", In: intSize, needs: (*access.Descriptor).CheckAdministrator, show: showNumber, do: action(redirectConsole),
	})
	// No process can make these for another. The headers give them Linux's numbers.
	t.addOld(sgtty.TIOCSCTTY, Request{Name: "TIOCSCTTY", do: refuse(unix.EPERM)})
	t.addOld(sgtty.TIOCNOTTY, Request{Name: "TIOCNOTTY", do: refuse(unix.EINVAL)})
}

func simulateInput(d Device, arg Argument) error { return d.SimulateInput(arg.Data) }

func redirectConsole(d Device, arg Argument) error { return d.Kernel().RedirectConsole(arg.int() != 0) }

func getForeground(d Device, arg Argument) ([]byte, error) {
	if arg.Descriptor.IsMaster() { // whose holder may always ask
		return intResult(d.Kernel().Foreground())
	}
	return intResult(arg.Descriptor.Foreground())
}

func setForeground(d Device, arg Argument) error {
	if _, err := arg.Descriptor.Foreground(); err != nil {
		return err
	}
	return d.SetForeground(arg.int())
}

func nothing(Device, Argument) ([]byte, error) { return nil, nil }

func refuse(err error) handler { return action(func(Device, Argument) error { return err }) }

func setStopped(stop bool) handler {
	return action(func(d Device, _ Argument) error { return d.SetStopped(stop) })
}

func setBreak(on bool) handler {
	return action(func(d Device, _ Argument) error { return d.SetBreak(on) })
}

// lineBits gives one system's bits for the modem lines, in a fixed order.
type lineBits [6]hw.Lines

var (
	linuxLines = lineBits{hw.DTR, hw.RTS, hw.CTS, hw.DCD, hw.RI, hw.DSR}
	bsdLines   = lineBits{0x2, 0x4, 0x20, 0x40, 0x80, 0x100}
)

// modemRequests returns get, set, raise and lower.
func modemRequests(bits lineBits) [4]Request {
	get := func(d Device) ([]byte, error) {
		lines, err := d.Lines()
		var result hw.Lines
		for i, line := range linuxLines {
			if lines&line != 0 {
				result |= bits[i]
			}
		}
		return intResult(int(result), err)
	}
	// Only DTR and RTS can be changed, and all systems agree on their bits.
	change := func(name string, do func(d Device, given hw.Lines) error) Request {
		return Request{Name: name, In: intSize, show: showLines, do: action(func(d Device, arg Argument) error {
			return do(d, hw.Lines(arg.int())&(hw.DTR|hw.RTS))
		})}
	}
	return [...]Request{
		{Name: "TIOCMGET", show: showLines, get: get},
		change("TIOCMSET", func(d Device, given hw.Lines) error {
			if err := d.Lower((hw.DTR | hw.RTS) &^ given); err != nil {
				return err
			}
			return d.Raise(given)
		}),
		change("TIOCMBIS", Device.Raise),
		change("TIOCMBIC", Device.Lower),
	}
}

func getSize(d Device) (data []byte, _ error) {
	size, err := termios.GetSize(d.Kernel())
	for _, n := range [...]uint16{size.Rows, size.Columns, size.XPixels, size.YPixels} {
		data = binary.NativeEndian.AppendUint16(data, n)
	}
	return data, err
}

func setSize(d Device, arg Argument) error {
	field := func(i int) uint16 { return binary.NativeEndian.Uint16(arg.Data[2*i:]) }
	return termios.SetSize(d.Kernel(), termios.Size{Rows: field(0), Columns: field(1), XPixels: field(2), YPixels: field(3)})
}
