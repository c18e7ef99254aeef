//go:build linux

package ioctls

import (
	"cmp"
	"encoding/binary"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// MINIX 1's struct sgttyb is V7's with an int for the flags. It has the size of a
// character where V7 has delays, and its speeds are in hundreds of baud.
const (
	minixSgttybSize = 8

	minixBits = 0o1400 // the mask of BITS5 to BITS8
	minixDCD  = 0o100000
	// minixAsV7 are the flags that mean what they do in V7.
	minixAsV7 = sgtty.CBREAK | sgtty.ECHO | sgtty.CRMOD | sgtty.RAW | sgtty.XTABS
)

// minixOddSpeeds are the codes that are not the speed in hundreds.
var minixOddSpeeds = map[byte]uint32{1: 110, 193: 115200, 194: 57600, 195: 38400}

// minixHundreds returns 0 for a speed that has no code.
func minixHundreds(baud uint32) byte {
	for code, odd := range minixOddSpeeds {
		if odd == baud {
			return code
		}
	}
	if baud%100 != 0 || baud > 19200 {
		return 0
	}
	return byte(baud / 100)
}

func encodeMINIXSgttyb(m *Modes) []byte {
	s, v7 := m.Settings(), m.Sgttyb()
	flags := uint32(v7.Flags&minixAsV7) | toField(s.DataBits-5, minixBits)
	switch {
	case s.Flags.Has(termios.PARENB | termios.PARODD):
		flags |= uint32(sgtty.ODDP)
	case s.Flags.Has(termios.PARENB):
		flags |= uint32(sgtty.EVENP)
	}
	return binary.NativeEndian.AppendUint32([]byte{minixHundreds(inputSpeed(s)), minixHundreds(s.OutputSpeed), v7.Erase, v7.Kill}, flags)
}

// decodeMINIXLine returns the settings of the hardware that a struct sgttyb holds. A
// speed of 0 is taken from current.
func decodeMINIXLine(data []byte, current termios.Settings) (s termios.Settings) {
	baud := func(code byte, otherwise uint32) uint32 {
		return cmp.Or(minixOddSpeeds[code], 100*uint32(code), otherwise)
	}
	flags := binary.NativeEndian.Uint32(data[4:])
	s.InputSpeed, s.OutputSpeed = baud(data[0], inputSpeed(current)), baud(data[1], current.OutputSpeed)
	s.DataBits = 5 + fromField(flags, minixBits)
	s.Flags.Set(termios.PARENB, sgtty.Flags(flags)&sgtty.ANYP != 0)
	s.Flags.Set(termios.PARODD, sgtty.Flags(flags)&sgtty.ODDP != 0)
	return s
}

func getMINIXSgttyb(d Device) ([]byte, error) {
	data := encodeMINIXSgttyb(d.Modes())
	if lines, err := d.Lines(); err == nil && lines&hw.DCD != 0 {
		binary.NativeEndian.PutUint32(data[4:], binary.NativeEndian.Uint32(data[4:])|minixDCD)
	}
	return data, nil
}

// setMINIXSgttyb sets the hardware last, since MINIX's RAW leaves that to the other flags.
func setMINIXSgttyb(d Device, arg Argument) error {
	m := d.Modes()
	v7 := m.Sgttyb()
	v7.Erase, v7.Kill = arg.Data[2], arg.Data[3]
	v7.Flags = v7.Flags&^minixAsV7 | sgtty.Flags(binary.NativeEndian.Uint32(arg.Data[4:]))&minixAsV7
	m.SetSgttyb(v7)
	m.patchSpeedsAndRest(decodeMINIXLine(encodeMINIXSgttyb(m), m.Settings()), decodeMINIXLine(arg.Data, m.Settings()), lacksNothing)
	return d.Apply(false)
}
