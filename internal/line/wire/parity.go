//go:build linux

package wire

import "github.com/ttykit/ttykit/pkg/termios"

func (l *Line) makesParity() bool {
	return l.options.Parity && l.settings.DataBits == 7 && l.settings.Flags.Has(termios.PARENB)
}

// WithParity returns the low seven bits of c under the parity bit that flags ask for.
func WithParity(c byte, flags termios.Flags) byte {
	c &= 0x7f
	if (Frame{Parity: flags}).ParityBit(c) {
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

// checkParity returns the first character of a, without its parity bit.
func (l *Line) checkParity(a Arrival) Arrival {
	if !l.makesParity() || (a.Kind != Text && a.Kind != Character) {
		return a
	}
	checked := Arrival{Kind: Character, Data: []byte{a.Data[0] & 0x7f}, Size: max(a.Size, 1)}
	if WithParity(a.Data[0], l.settings.Flags) != a.Data[0] {
		checked.Kind = Damaged
	}
	return checked
}
