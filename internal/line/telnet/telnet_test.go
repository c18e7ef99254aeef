package telnet

import (
	"fmt"
	"strings"
	"testing"
)

// A record is a Handler that keeps the data, and describes the rest among it.
type record struct{ strings.Builder }

func (r *record) Data(p []byte)                    { r.Write(p) }
func (r *record) Break()                           { r.WriteString("<break>") }
func (r *record) Negotiate(verb Verb, option byte) { fmt.Fprintf(r, "<%d %d>", verb, option) }
func (r *record) Subnegotiate(p []byte)            { fmt.Fprintf(r, "<%x>", p) }

func parse(pieces ...[]byte) string {
	var p Parser
	var r record
	for _, piece := range pieces {
		p.Parse(piece, &r)
	}
	return r.String()
}

var samples = map[string]string{
	"a\xff\xffb\r\x00":                        "a\xffb\r\x00",
	"a\xff\xfd\xffb\xff\xf1c\xff\xf3":         "a<253 255>bc<break>",
	"\xff\xfa\x2c\x65\xff\xff\xf0\xff\xf0x":   "<2c65fff0>x",
	"\xff\xfa\xff\xf0\xff\xf0":                "<>",
	"\xff\xfa\x2cunfinished\xff\xfb\x01after": "<251 1>after",

	"\xff\xfa" + strings.Repeat("x", 1<<16) + "\xff\xf0after": "after",
}

func TestParse(t *testing.T) {
	for stream, want := range samples {
		if got := parse([]byte(stream)); got != want {
			t.Errorf("%.40q gives %.40q, want %q", stream, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for stream := range samples {
		f.Add([]byte(stream[:min(len(stream), 300)]), uint(3))
	}
	f.Fuzz(func(t *testing.T, stream []byte, cut uint) {
		cut %= uint(len(stream) + 1)
		if whole, parts := parse(stream), parse(stream[:cut], stream[cut:]); whole != parts {
			t.Errorf("whole it gives %q, and in two pieces %q", whole, parts)
		}
		if got := parse(AppendData(nil, stream)); got != string(stream) {
			t.Errorf("as data it gives %q", got)
		}
		want := fmt.Sprintf("<%x>", stream)
		if len(stream) > MaxSubnegotiation {
			want = ""
		}
		if got := parse(AppendSubnegotiation(nil, stream)); got != want {
			t.Errorf("as a subnegotiation it gives %q", got)
		}
	})
}
