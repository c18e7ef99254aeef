package ioctls

import (
	"encoding/binary"
	"math/bits"

	"github.com/ttykit/ttykit/pkg/termios"
)

// words are the four flag words of a termios or termio structure, in its order.
type words [4]uint32

const (
	iflag = iota
	oflag
	cflag
	lflag
)

// readWords reads flag words of size 2 or 4 from the start of data.
func readWords(data []byte, size int) (w words) {
	for i := range w {
		if size == 2 {
			w[i] = uint32(binary.NativeEndian.Uint16(data[2*i:]))
		} else {
			w[i] = binary.NativeEndian.Uint32(data[4*i:])
		}
	}
	return w
}

// encode undoes readWords.
func (w words) encode(size int) (data []byte) {
	for _, word := range w {
		if size == 2 {
			data = binary.NativeEndian.AppendUint16(data, uint16(word))
		} else {
			data = binary.NativeEndian.AppendUint32(data, word)
		}
	}
	return data
}

// A layout says where an old system's structure keeps the flags and the special
// characters. A setting that it does not name is encoded as nothing and decoded as off.
// Each is built at its first use, since maps would slow every start.
type layout struct {
	flags    [len(words{})]map[termios.Flags]uint32 // the bits in each word
	delays   map[termios.Delay]uint32               // masks in oflag
	dataBits uint32                                 // the mask in cflag, counting from five bits
	slots    map[termios.Control]int                // places in c_cc
	disabled byte                                   // the value in c_cc that matches nothing
}

func (l *layout) encode(s termios.Settings, chars []byte) (w words) {
	for word, flags := range l.flags {
		for flag, bit := range flags {
			if s.Flags.Has(flag) {
				w[word] |= bit
			}
		}
	}
	for delay, mask := range l.delays {
		w[oflag] |= toField(s.Delays[delay], mask)
	}
	w[cflag] |= toField(s.DataBits-5, l.dataBits)
	for i := range chars {
		chars[i] = l.disabled
	}
	for control, slot := range l.slots {
		if c, ok := s.Chars[control].Byte(); ok && slot < len(chars) {
			chars[slot] = c
		}
	}
	return w
}

func (l *layout) decode(w words, chars []byte) (s termios.Settings) {
	for word, flags := range l.flags {
		for flag, bit := range flags {
			s.Flags.Set(flag, w[word]&bit != 0)
		}
	}
	for delay, mask := range l.delays {
		s.Delays[delay] = fromField(w[oflag], mask)
	}
	s.DataBits = 5 + fromField(w[cflag], l.dataBits)
	for control, slot := range l.slots {
		if slot < len(chars) && chars[slot] != l.disabled {
			s.Chars[control] = termios.CharOf(chars[slot])
		}
	}
	return s
}

func toField(value uint8, mask uint32) uint32 {
	return uint32(value) << bits.TrailingZeros32(mask) & mask
}

func fromField(word, mask uint32) uint8 { return uint8(word & mask >> bits.TrailingZeros32(mask)) }
