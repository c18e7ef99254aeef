//go:build linux

package remote

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// The Telnet options that we take part in.
const (
	optionBinary    = 0
	optionNoGoAhead = 3
	optionComPort   = 44
)

// A command is the first parameter of the option that RFC 2217 defines. The server
// answers with the same command plus fromServer, and the value that is now in force.
type command byte

const (
	setSpeed command = 1 + iota
	setDataBits
	setParity
	setStopBits
	setControl
	notifyLineState
	notifyModemState
	suspendFlow
	resumeFlow
	setLineStateMask
	setModemStateMask
	purge

	fromServer command = 100
)

// The values of setControl.
const (
	noFlowControl, softwareFlowControl, hardwareFlowControl = 1, 2, 3

	breakOn, breakOff = 5, 6
	dtrOn, dtrOff     = 8, 9
	rtsOn, rtsOff     = 11, 12
)

// The bits of notifyLineState that we ask for, and those of purge.
const (
	lineParity, lineFraming, lineBreak = 4, 8, 16
	purgeReceived, purgeUnsent         = 1, 2
)

// modemBits lists the lines in the order of notifyModemState. Its low four bits say which
// have changed, and its high four which are up.
var modemBits = [...]hw.Lines{hw.CTS, hw.DSR, hw.RI, hw.DCD}

func linesOf(bits byte) (lines hw.Lines) {
	for i, line := range modemBits {
		if bits>>i&1 != 0 {
			lines |= line
		}
	}
	return lines
}

const markOrSpace = termios.PARENB | termios.CMSPAR

// parities lists the values of setParity, from 1.
var parities = [...]termios.Flags{0, termios.PARENB | termios.PARODD, termios.PARENB, markOrSpace | termios.PARODD, markOrSpace}

// A mode is the settings that the protocol carries. As a request, its zero fields only ask.
type mode struct {
	speed                            uint32
	dataBits, parity, stopBits, flow byte
}

// following returns the mode that s asks for.
func (m mode) following(s termios.Settings) mode {
	frame := wire.Frame{Speed: m.speed}.Following(s)
	next := mode{frame.Speed, frame.DataBits, byte(1 + slices.Index(parities[:], frame.Parity)), frame.StopBits, noFlowControl}
	switch {
	case s.Flags.Has(termios.CRTSCTS):
		next.flow = hardwareFlowControl
	case s.Flags.Has(termios.IXON | termios.IXOFF):
		next.flow = softwareFlowControl
	}
	return next
}

// applyTo returns s with the fields that m knows.
func (m mode) applyTo(s termios.Settings) termios.Settings {
	if s.OutputSpeed != 0 {
		s.OutputSpeed = cmp.Or(m.speed, s.OutputSpeed)
	}
	s.DataBits = cmp.Or(m.dataBits, s.DataBits)
	if m.parity != 0 && m.parity != m.following(s).parity {
		s.Flags = s.Flags&^(markOrSpace|termios.PARODD) | parities[m.parity-1]
	}
	if m.stopBits != 0 {
		s.Flags.Set(termios.CSTOPB, m.stopBits != 1)
	}
	if m.flow != 0 {
		s.Flags.Set(termios.CRTSCTS, m.flow == hardwareFlowControl)
	}
	return wire.WithOneSpeed(s)
}

// codedSpeeds are those of Linux's codes from B57600, as most architectures number them.
var codedSpeeds = [...]uint32{
	57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000,
}

// speedOf reads the server's answer about the speed, or returns 0. A 64-bit sredird sends
// four zeros beside it, and ser2net 3.5 sends a high speed's code.
func speedOf(value []byte, asked uint32) (speed uint32) {
	const firstCode = 0o10001
	if len(value) != 4 && len(value) != 8 {
		return 0
	}
	speed = cmp.Or(binary.BigEndian.Uint32(value), binary.BigEndian.Uint32(value[len(value)-4:]))
	if i := speed - firstCode; speed != asked && i < uint32(len(codedSpeeds)) {
		return codedSpeeds[i]
	}
	return speed
}

// learn takes in the server's answer to one of the three commands about framing. It ignores
// a value that no port has.
func (m *mode) learn(c command, value []byte) {
	const oneAndAHalf = 3 // stop bits, which is what CSTOPB means for five data bits
	switch {
	case len(value) != 1 || value[0] == 0:
	case c == setDataBits && value[0] >= 5 && value[0] <= 8:
		m.dataBits = value[0]
	case c == setParity && int(value[0]) <= len(parities):
		m.parity = value[0]
	case c == setStopBits && value[0] <= oneAndAHalf:
		m.stopBits = min(value[0], 2)
	}
}
