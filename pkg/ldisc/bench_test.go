package ldisc_test

import (
	"bytes"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
)

var prose = bytes.Repeat([]byte("The quick brown fox jumps over the lazy dog, and then it rests.\n"), 1000)

func BenchmarkOutput(b *testing.B) {
	d, buf := ldisc.New(ldisc.Linux, ldisc.Linux.Defaults()), make([]byte, 4096)
	b.SetBytes(int64(len(prose)))
	b.ReportAllocs()
	for b.Loop() {
		for rest := prose; len(rest) > 0; d.Transmit(buf) {
			n, _ := d.Write(rest)
			rest = rest[n:]
		}
	}
}

func BenchmarkCookedInputWithEcho(b *testing.B) {
	d, buf := ldisc.New(ldisc.Linux, ldisc.Linux.Defaults()), make([]byte, 4096)
	b.SetBytes(int64(len(prose)))
	b.ReportAllocs()
	for b.Loop() {
		for rest := prose; len(rest) > 0; d.Transmit(buf) {
			n, _ := d.Receive(rest)
			rest = rest[n:]
			_, _ = d.Read(buf)
		}
	}
}
