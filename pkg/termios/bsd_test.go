package termios_test

import (
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

func TestBSDLosesOnlyWhatItSays(t *testing.T) {
	const lacking = termios.CMSPAR | termios.IUCLC | termios.OLCUC | termios.XCASE | termios.SCANCODES | termios.TILDE | termios.ECHOBS
	for seed := range 2000 {
		s := arbitrary.New(seed).Settings()
		want := s
		want.Flags &^= lacking
		for c, char := range want.Chars {
			if char == 0xff || termios.Control(c) == termios.VSWTCH {
				want.Chars[c] = termios.Disabled
			}
		}
		var sent, received termios.BSD
		lost := termios.ToBSD(s, &sent)
		data, _ := sent.MarshalBinary()
		if err := received.UnmarshalBinary(data); err != nil || len(data) != 44 {
			t.Fatal(len(data), err)
		}
		if got := termios.FromBSD(&received); got != want || len(lost) != len(termios.Diff(want, s)) {
			t.Fatalf("seed %d: lost %v, and said %v", seed, termios.Diff(got, s), lost)
		}
	}
}
