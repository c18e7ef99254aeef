//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

func timed(name string, job func()) rival {
	return rival{name: name, once: func() time.Duration {
		began := time.Now()
		job()
		return time.Since(began)
	}}
}

// throughKernel writes text to one end of a pty, and reads size bytes from the other.
func throughKernel(from, to *os.File, text []byte, size int) {
	go func() { _, _ = from.Write(text) }()
	drain(io.LimitReader(to, int64(size)))
}

func discipline() {
	text, buf := bytes.Repeat(line, (8<<20)/len(line)), make([]byte, 4096)
	noEcho := func(s *termios.Settings) { s.Flags &^= termios.ECHO }
	s := ldisc.Linux.Defaults()
	noEcho(&s)
	d := ldisc.New(ldisc.Linux, s)
	write := func() {
		for rest := text; len(rest) > 0; {
			n, _ := d.Write(rest)
			rest = rest[n:]
			d.Transmit(buf)
		}
	}
	read := func() {
		for rest := text; len(rest) > 0; {
			n, _ := d.Receive(rest)
			rest = rest[n:]
			_, _ = d.Read(buf)
		}
	}
	master, slave := newPty(noEcho)
	compare(9, timed("ldisc output, 8 MB", write),
		timed("a kernel pty", func() { throughKernel(slave, master, text, len(text)+len(text)/len(line)) }))
	compare(5, timed("ldisc cooked input, 8 MB", read),
		timed("a kernel pty", func() { throughKernel(master, slave, text, len(text)) }))
	fmt.Printf("  allocations: %g in output, %g in input\n", testing.AllocsPerRun(3, write), testing.AllocsPerRun(3, read))
}
