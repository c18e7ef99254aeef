package ldisc_test

import (
	"bytes"
	"flag"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

var fuzzSeeds = flag.Int("fuzz-seeds", 100, "how many seeds FuzzDiscipline starts with")

// FuzzDiscipline looks for panics and unbounded queues, and checks that the
// short cuts for plain text change nothing: a twin gets each byte alone.
func FuzzDiscipline(f *testing.F) {
	for seed := range *fuzzSeeds {
		f.Add(seed, []byte("ab\\C plain text ~\t\x7f#é\x16\x19\x17\x12\x0f\xff\x00\r\n\x04\x13@\x15\x03\x11"))
	}
	f.Fuzz(func(t *testing.T, seed int, text []byte) {
		r := arbitrary.New(seed)
		dialect := ldisc.Dialect(r.IntN(4))
		whole, single := with(dialect, 0), with(dialect, 0)
		single.burst = 1
		for range 60 {
			step := anyStep(r, dialect, text)
			for _, p := range []*player{whole, single} {
				step(p)
				if p.InputQueued() > 4100 || p.OutputQueued() > 65<<10 {
					t.Fatalf("the queues hold %d and %d", p.InputQueued(), p.OutputQueued())
				}
				p.Screen += p.transmit(true)
			}
			if whole.String() != single.String() {
				t.Fatalf("%v: in bursts %v\nbyte by byte %v", dialect, whole.Result, single.Result)
			}
			whole.Result, single.Result = player{}.Result, player{}.Result
		}
	})
}

func anyStep(r arbitrary.Source, dialect ldisc.Dialect, text []byte) func(*player) {
	start := r.IntN(len(text) + 1)
	some := bytes.Repeat(text[start:min(len(text), start+r.IntN(12))], arbitrary.Of(r, 1, 1, 1, 2, 150))
	switch c := r.Byte(); r.IntN(12) {
	case 0:
		s := r.Settings()
		s.Flags |= termios.CREAD
		if !r.OneIn(3) {
			s.Chars = dialect.Defaults().Chars
		}
		return func(p *player) { p.SetSettings(s) }
	case 1:
		return func(p *player) { p.read(1+int(c), 2) }
	case 2:
		return func(p *player) { _, _ = p.Write(some) }
	case 3:
		return func(p *player) { p.ReceiveParityError(c); p.ReceiveBreak() }
	case 4:
		return func(p *player) { p.FinishLine(); p.Announce("status") }
	}
	return func(p *player) { p.typeIn(some) }
}
