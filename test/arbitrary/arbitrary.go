// Package arbitrary makes seeded random values for property tests.
package arbitrary

import (
	"math/rand/v2"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A Source is a reproducible stream of values.
type Source struct{ *rand.Rand }

// New returns the stream that belongs to seed.
func New(seed int) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 0))} }

// OneIn is true once in n calls.
func (r Source) OneIn(n int) bool { return r.IntN(n) == 0 }

// Byte returns any byte.
func (r Source) Byte() byte { return byte(r.Uint32()) }

// Of returns one of the choices.
func Of[T comparable](r Source, choices ...T) T { return choices[r.IntN(len(choices))] }

// Settings returns settings that may use every part of the model.
func (r Source) Settings() termios.Settings {
	s := termios.Settings{Min: r.Byte(), Time: r.Byte(), DataBits: 5 + r.Byte()%4}
	for flag := range termios.Flags(r.Uint64()).All() {
		s.Flags |= flag
	}
	for c := range s.Chars {
		s.Chars[c] = Of(r, termios.Disabled, termios.NUL, 0xff, termios.CharOf(r.Byte()), termios.CharOf(r.Byte()%32))
	}
	for d := range s.Delays {
		s.Delays[d] = r.Byte() % (termios.Delay(d).Max() + 1)
	}
	s.OutputSpeed = Of[uint32](r, 110, 134, 300, 9600, 38400, 74880, 115200, 250000)
	s.InputSpeed = Of(r, s.OutputSpeed, s.OutputSpeed, 75, 31250)
	if r.OneIn(4) {
		s.MakeRaw()
	}
	return s
}
