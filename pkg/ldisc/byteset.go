package ldisc

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A byteSet is a set that can quickly find where a run of its members ends.
type byteSet struct {
	has [256]bool
	// printable says that the set has all of printable ASCII.
	printable bool
}

func (s *byteSet) fill(member func(byte) bool) {
	for c := range s.has {
		s.has[c] = member(byte(c))
	}
	s.printable = !slices.Contains(s.has[' ':del], false)
}

// span returns how many bytes at the start of p are members.
func (s *byteSet) span(p []byte) (n int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for s.printable && len(p)-n >= 8 {
		// The lowest byte that is below a space or above a tilde gets its top bit set.
		word := binary.LittleEndian.Uint64(p[n:])
		if others := ((word - ' '*ones) | (word + ones) | word) & tops; others != 0 {
			n += bits.TrailingZeros64(others) / 8
			break
		}
		n += 8
	}
	for n < len(p) && s.has[p[n]] {
		n++
	}
	return n
}
