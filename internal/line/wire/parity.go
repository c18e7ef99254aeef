//go:build linux

package wire

import (
	"bytes"
	"math/bits"

	"github.com/ttykit/ttykit/pkg/termios"
)

func (l *Line) makesParity() bool {
	return l.options.Parity && l.settings.DataBits == 7 && l.settings.Flags.Has(termios.PARENB)
}

// WithParity returns the low seven bits of c under the parity bit that flags ask for.
func WithParity(c byte, flags termios.Flags) byte {
	c &= 0x7f
	oddData := !flags.Has(termios.CMSPAR) && bits.OnesCount8(c)%2 == 1
	if oddData != flags.Has(termios.PARODD) {
		c |= 0x80
	}
	return c
}

// Encode adds parity to bytes that are about to be sent.
func (l *Line) Encode(p []byte) {
	if l.makesParity() {
		for i, c := range p {
			p[i] = WithParity(c, l.settings.Flags)
		}
	}
}

// An Arrival is the first thing in the bytes that have come from the terminal.
type Arrival struct {
	Kind Kind
	Data []byte
	// Size is how many bytes it stands for. For Text it is 0, and any leading part
	// of Data may be taken.
	Size int
}

// Kind is a kind of Arrival.
type Kind uint8

// The kinds.
const (
	Text      Kind = iota
	Character      // Data is one byte
	BadParity      // likewise
	Break
	Incomplete // more must come first
)

// Next decodes the start of p, which is not empty.
func (l *Line) Next(p []byte) Arrival {
	size := 1
	if l.port != nil { // whose driver marks: 377 377 is 377, 377 0 0 is BREAK, and 377 0 X is a bad X
		switch mark := bytes.IndexByte(p, 0xff); {
		case mark > 0:
			p = p[:mark]
		case mark < 0:
		case len(p) < 2, p[1] == 0 && len(p) < 3:
			return Arrival{Kind: Incomplete}
		case p[1] == 0 && p[2] == 0:
			return Arrival{Kind: Break, Size: 3}
		case p[1] == 0:
			return Arrival{BadParity, p[2:3], 3}
		case p[1] == 0xff:
			p, size = p[:1], 2
		default: // it came before marking was turned on
			p = p[:1]
		}
	}
	switch {
	case l.makesParity() && WithParity(p[0], l.settings.Flags) != p[0]:
		return Arrival{BadParity, []byte{p[0] & 0x7f}, size}
	case l.makesParity():
		return Arrival{Character, []byte{p[0] & 0x7f}, size}
	case size > 1:
		return Arrival{Character, p, size}
	}
	return Arrival{Kind: Text, Data: p}
}
