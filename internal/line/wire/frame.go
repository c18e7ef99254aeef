package wire

import (
	"cmp"
	"math/bits"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	parityFlags = termios.PARENB | termios.PARODD | termios.CMSPAR
	lineFlags   = termios.CSTOPB | termios.CRTSCTS | termios.CLOCAL

	// defaultSpeed serves a line that has never had one.
	defaultSpeed = 9600
)

// CopyHardware gives to the speed, framing and handshaking of from.
func CopyHardware(to *termios.Settings, from termios.Settings) {
	const flags = parityFlags | lineFlags
	to.Flags = to.Flags&^flags | from.Flags&flags
	to.DataBits, to.InputSpeed, to.OutputSpeed = from.DataBits, from.InputSpeed, from.OutputSpeed
}

// WithOneSpeed returns s as a port takes it whose receiver runs at the speed of its transmitter.
func WithOneSpeed(s termios.Settings) termios.Settings {
	if s.InputSpeed != 0 {
		s.InputSpeed = s.OutputSpeed
	}
	return s
}

// A Frame is the shape of one character on the wire: a start bit, the data from its
// lowest bit, perhaps parity, and the stop bits.
type Frame struct {
	Speed    uint32
	DataBits uint8
	// Parity is PARENB and its companions, or 0.
	Parity   termios.Flags
	StopBits uint8
}

// Following returns the Frame that s asks for. Speed 0 is no speed but a hang-up, and
// keeps the speed of f.
func (f Frame) Following(s termios.Settings) Frame {
	next := Frame{Speed: cmp.Or(s.OutputSpeed, f.Speed, defaultSpeed), DataBits: s.DataBits, StopBits: 1}
	if s.Flags.Has(termios.PARENB) {
		next.Parity = s.Flags & parityFlags
	}
	if s.Flags.Has(termios.CSTOPB) {
		next.StopBits = 2
	}
	return next
}

// Baud returns the true rate, which for speed 134 is 134.5.
func (f Frame) Baud() float64 {
	if f.Speed == 134 {
		return 134.5
	}
	return float64(f.Speed)
}

// FirstStopBit returns that bit's place, where the start bit's is 0.
func (f Frame) FirstStopBit() int {
	if f.Parity != 0 {
		return 2 + int(f.DataBits)
	}
	return 1 + int(f.DataBits)
}

// Bits returns the length of the whole character.
func (f Frame) Bits() int { return f.FirstStopBit() + int(f.StopBits) }

// Duration returns the time that one character takes.
func (f Frame) Duration() time.Duration {
	return max(1, time.Duration(float64(f.Bits())*float64(time.Second)/f.Baud()))
}

// Data returns as many of the low bits of c as a character holds.
func (f Frame) Data(c byte) byte { return c & (0xff >> (8 - f.DataBits)) }

// ParityBit returns the bit that goes with the given data.
func (f Frame) ParityBit(data byte) bool {
	oddData := !f.Parity.Has(termios.CMSPAR) && bits.OnesCount8(data)%2 == 1
	return oddData != f.Parity.Has(termios.PARODD)
}
