package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// Ltchars is 4.3BSD's struct ltchars, which TIOCGLTC and TIOCSLTC carry.
type Ltchars struct {
	Suspend, DelayedSuspend byte
	Reprint, Flush          byte
	WordErase, LiteralNext  byte
}

var ltcharsControls = [wireSize]termios.Control{
	termios.VSUSP, termios.VDSUSP, termios.VREPRINT, termios.VDISCARD, termios.VWERASE, termios.VLNEXT,
}

func (l Ltchars) bytes() [wireSize]byte {
	return [...]byte{l.Suspend, l.DelayedSuspend, l.Reprint, l.Flush, l.WordErase, l.LiteralNext}
}

func ltcharsOf(b [wireSize]byte) Ltchars { return Ltchars{b[0], b[1], b[2], b[3], b[4], b[5]} }

// MarshalBinary returns the six bytes of the C structure. It never fails.
func (l Ltchars) MarshalBinary() ([]byte, error) {
	b := l.bytes()
	return b[:], nil
}

// UnmarshalBinary is the reverse of MarshalBinary.
func (l *Ltchars) UnmarshalBinary(data []byte) error {
	if err := checkSize("ltchars", data); err != nil {
		return err
	}
	*l = ltcharsOf([wireSize]byte(data))
	return nil
}
