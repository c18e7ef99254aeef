package ioctls

import (
	"encoding/binary"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

// serialInfo is the start of struct serial_struct. The rest holds addresses, which are all 0.
type serialInfo struct {
	Type, Line, Port, IRQ int32
	Flags                 uint32
	FIFOSize              int32
	Divisor, BaudBase     int32
	CloseDelay            uint16
	_                     [2]byte
	Hub6                  int32
	ClosingWait, _        uint16
}

// The bits of Flags.
const (
	speedHigh     = 0x10
	speedVeryHigh = 0x20
	speedSuper    = 0x1000
	speedCustom   = speedHigh | speedVeryHigh
	speedMask     = speedCustom | speedSuper
	// userFlags are those that need no privilege: the speeds, CALLOUT_NOHUP and LOW_LATENCY.
	userFlags = speedMask | 0x400 | 0x2000
)

// serialChoice is the part of a serialInfo that a program may change.
type serialChoice struct {
	flags   uint32
	divisor int32
}

// info describes a PC's 16550A that has no address. Its times are in hundredths of a second.
func (c serialChoice) info() serialInfo {
	const type16550A = 4
	return serialInfo{Type: type16550A, Flags: c.flags, FIFOSize: 16, Divisor: c.divisor, BaudBase: 115200, CloseDelay: 50, ClosingWait: 3000}
}

func getSerial(d Device, _ UART, arg Argument) ([]byte, error) {
	const narrowSize, wideSize = 60, 72
	data := make([]byte, narrowSize, wideSize)
	if arg.Wide {
		data = data[:wideSize]
	}
	_, err := binary.Encode(data, binary.NativeEndian, d.Modes().serial.info())
	return data, err
}

// setSerial treats every caller as the kernel treats an ordinary user.
func setSerial(d Device, _ UART, arg Argument) ([]byte, error) {
	var asked serialInfo
	if _, err := binary.Decode(arg.Data, binary.NativeEndian, &asked); err != nil {
		return nil, err
	}
	choice := serialChoice{asked.Flags & userFlags, asked.Divisor}
	if asked != choice.info() {
		return nil, unix.EPERM
	}
	d.Modes().serial = choice
	return nil, d.Apply(false)
}

// OnTheWire returns the settings with the speed that they stand for. Before Linux could
// name any speed, TIOCSSERIAL gave 38400 another meaning, and programs still use that.
func (m *Modes) OnTheWire() termios.Settings {
	s := m.Settings()
	if s.OutputSpeed != 38400 {
		return s
	}
	switch m.serial.flags & speedMask {
	case speedHigh:
		s.OutputSpeed = 57600
	case speedVeryHigh:
		s.OutputSpeed = 115200
	case speedSuper:
		s.OutputSpeed = 230400
	case speedSuper | speedHigh:
		s.OutputSpeed = 460800
	case speedCustom:
		if m.serial.divisor > 0 {
			s.OutputSpeed = uint32(max(1, m.serial.info().BaudBase/m.serial.divisor))
		}
	}
	if s.InputSpeed == 38400 {
		s.InputSpeed = s.OutputSpeed
	}
	return s
}
