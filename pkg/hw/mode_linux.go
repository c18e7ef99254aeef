package hw

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A Mode says how bytes travel on the wire. The zero Mode is 8N1 without flow
// control, at the speed that the port already has.
type Mode struct {
	Baud     uint32
	DataBits uint8 // 5 to 8
	Parity   Parity
	StopBits uint8 // 1 or 2

	// RTSCTS and XONXOFF turn on flow control by wire and by character.
	RTSCTS, XONXOFF bool
	// NeedCarrier makes a loss of carrier hang the port up.
	NeedCarrier bool
}

// String gives the usual short form, such as "115200 8N1" or "9600 7E2 rtscts".
func (m Mode) String() string {
	parity := "?"
	if m.Parity <= SpaceParity {
		parity = strings.ToUpper(m.Parity.String()[:1])
	}
	text := fmt.Sprintf("%d%s%d", cmp.Or(m.DataBits, 8), parity, cmp.Or(m.StopBits, 1))
	if m.Baud != 0 {
		text = fmt.Sprint(m.Baud, " ", text)
	}
	if m.RTSCTS {
		text += " rtscts"
	}
	if m.XONXOFF {
		text += " xonxoff"
	}
	if m.NeedCarrier {
		text += " carrier"
	}
	return text
}

// Parity is what follows the data bits.
type Parity uint8

// The kinds of parity.
const (
	NoParity Parity = iota
	EvenParity
	OddParity
	MarkParity
	SpaceParity
)

// String gives "none", "even", "odd", "mark" or "space".
func (p Parity) String() string {
	if p > SpaceParity {
		return fmt.Sprintf("Parity(%d)", uint8(p))
	}
	return [...]string{"none", "even", "odd", "mark", "space"}[p]
}

var parityFlags = [...]termios.Flags{
	EvenParity:  termios.PARENB,
	OddParity:   termios.PARENB | termios.PARODD,
	MarkParity:  termios.PARENB | termios.PARODD | termios.CMSPAR,
	SpaceParity: termios.PARENB | termios.CMSPAR,
}

// Configure makes the port pass all bytes untouched, in the given mode. If the
// device will not do some part of it, nothing changes and the error is a
// [*termios.RefusedError].
func (p *Port) Configure(m Mode) error {
	const op = "configure"
	switch {
	case m.Parity > SpaceParity:
		return p.wrapError(op, fmt.Errorf("there is no parity %d", m.Parity))
	case m.StopBits > 2:
		return p.wrapError(op, fmt.Errorf("there can be 1 or 2 stop bits, not %d", m.StopBits))
	}
	s, err := termios.Get(p)
	if err != nil {
		return p.wrapError(op, err)
	}
	s.MakeRaw()
	s.Flags &^= parityFlags[MarkParity] | termios.IXANY | termios.INPCK
	s.Flags |= parityFlags[m.Parity] | termios.CREAD
	s.Flags.Set(termios.CSTOPB, m.StopBits == 2)
	s.Flags.Set(termios.CRTSCTS, m.RTSCTS)
	s.Flags.Set(termios.IXON|termios.IXOFF, m.XONXOFF)
	s.Flags.Set(termios.CLOCAL, !m.NeedCarrier)
	s.Chars[termios.VSTART], s.Chars[termios.VSTOP] = 0x11, 0x13
	s.DataBits = cmp.Or(m.DataBits, 8)
	if m.Baud != 0 {
		s.SetSpeed(m.Baud)
	}
	err = termios.Set(p, termios.Now, s)
	if errors.As(err, new(*termios.RefusedError)) {
		return err
	}
	return p.wrapError(op, err)
}
