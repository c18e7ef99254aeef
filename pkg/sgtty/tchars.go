package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// Tchars is struct tchars, which TIOCGETC and TIOCSETC carry.
type Tchars struct {
	Intr, Quit  byte
	Start, Stop byte
	EOF         byte
	Break       byte // t_brkc, which ends a line as NL does
}

var tcharsControls = [wireSize]termios.Control{
	termios.VINTR, termios.VQUIT, termios.VSTART, termios.VSTOP, termios.VEOF, termios.VEOL,
}

func (t Tchars) bytes() [wireSize]byte {
	return [...]byte{t.Intr, t.Quit, t.Start, t.Stop, t.EOF, t.Break}
}

func tcharsOf(b [wireSize]byte) Tchars { return Tchars{b[0], b[1], b[2], b[3], b[4], b[5]} }

// MarshalBinary returns the six bytes of the C structure. It never fails.
func (t Tchars) MarshalBinary() ([]byte, error) {
	b := t.bytes()
	return b[:], nil
}

// UnmarshalBinary is the reverse of MarshalBinary.
func (t *Tchars) UnmarshalBinary(data []byte) error {
	if err := checkSize("tchars", data); err != nil {
		return err
	}
	*t = tcharsOf([wireSize]byte(data))
	return nil
}

func oldChar(c termios.Char) byte {
	if b, ok := c.Byte(); ok {
		return b
	}
	return Off
}

// setChar stores the old-style character b in c. It leaves c alone if it already
// reads as b, since Off stands for both "disabled" and the byte 0xff.
func setChar(c *termios.Char, b byte) {
	switch b {
	case oldChar(*c):
	case Off:
		*c = termios.Disabled
	default:
		*c = termios.CharOf(b)
	}
}
