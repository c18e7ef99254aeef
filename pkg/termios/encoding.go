package termios

import "math/bits"

// words are the four flag words of a struct termios, in its order.
type words [4]uint32

const (
	iflag = iota
	oflag
	cflag
	lflag
)

// A layout says where one system keeps the flags, delays and character size.
type layout struct {
	flags  []flagBit
	delays [numDelays]uint32 // masks in oflag; 0 where the system has none
	size   uint32            // the mask in cflag, counting from five bits
}

type flagBit struct {
	flag Flags
	word int
	mask uint32
}

func (l *layout) decode(w words, s *Settings) {
	for _, b := range l.flags {
		s.Flags.Set(b.flag, w[b.word]&b.mask != 0)
	}
	for d, mask := range l.delays {
		s.Delays[d] = uint8(field(w[oflag], mask))
	}
	s.DataBits = 5 + uint8(field(w[cflag], l.size))
}

// encode returns w with s stored in it. The bits that the layout does not name
// keep their values.
func (l *layout) encode(s Settings, w words) words {
	for _, b := range l.flags {
		if !s.Flags.Has(b.flag) {
			w[b.word] &^= b.mask
		} else if w[b.word]&b.mask == 0 {
			w[b.word] |= b.mask
		}
	}
	for d, mask := range l.delays {
		setField(&w[oflag], mask, uint32(s.Delays[d]), 0)
	}
	setField(&w[cflag], l.size, uint32(s.DataBits)-5, 3)
	return w
}

func field(word, mask uint32) uint32 { return word & mask >> bits.TrailingZeros32(mask) }

// setField stores value under mask, or fallback if value does not fit.
func setField(word *uint32, mask, value, fallback uint32) {
	if value > field(mask, mask) {
		value = fallback
	}
	*word = *word&^mask | value<<bits.TrailingZeros32(mask)
}
