// Package sgtty speaks the terminal interface of V7 and 4.3BSD: the structures
// of <sgtty.h>, their wire forms and the ioctl requests of V7 and BSD.
//
// A [View] translates between those structures and [termios.Settings] without
// losing what they cannot express. Nothing here touches a terminal.
package sgtty

import (
	"encoding/binary"
	"fmt"
)

// Sgttyb is struct sgttyb, which TIOCGETP, TIOCSETP and TIOCSETN carry.
type Sgttyb struct {
	InputSpeed, OutputSpeed Speed
	Erase, Kill             byte
	Flags                   Flags
}

// Off is the value of a special character that is disabled: -1 in C.
const Off = 0xff

// wireSize is the size in C of each structure.
const wireSize = 6

// MarshalBinary returns the six bytes of the C structure, in this machine's
// byte order. It never fails.
func (p Sgttyb) MarshalBinary() ([]byte, error) {
	data := []byte{byte(p.InputSpeed), byte(p.OutputSpeed), p.Erase, p.Kill}
	return binary.NativeEndian.AppendUint16(data, uint16(p.Flags)), nil
}

// UnmarshalBinary is the reverse of MarshalBinary.
func (p *Sgttyb) UnmarshalBinary(data []byte) error {
	if err := checkSize("sgttyb", data); err != nil {
		return err
	}
	*p = Sgttyb{Speed(data[0]), Speed(data[1]), data[2], data[3], Flags(binary.NativeEndian.Uint16(data[4:]))}
	return nil
}

func checkSize(structure string, data []byte) error {
	if len(data) != wireSize {
		return fmt.Errorf("struct %s is %d bytes, not %d", structure, wireSize, len(data))
	}
	return nil
}
