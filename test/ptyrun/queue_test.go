//go:build linux

package ptyrun_test

import (
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Output is stopped, so that the count does not depend on how fast the test runs.
func TestAWriterIsHeldAtItsDialectsMark(t *testing.T) {
	t.Parallel()
	const piece = 50
	for options, mark := range map[string]int{
		"v7 --baud 1200": 100, "bsd --baud 300": 200, "bsd --baud 1200": 400, "bsd --baud 9600": 650, "minix --baud 9600": 1024,
	} {
		p := startProbe(t, "--dialect "+options)
		p.ioctl(sgtty.TIOCSTOP, "")
		p.do("nonblock", 1, 0, "")
		written := 0
		for {
			if _, errno := p.try("write", 1, 0, strings.Repeat("x", piece)); errno != 0 {
				break
			}
			written += piece
			p.settle()
		}
		if written < mark || written > mark+2*piece {
			t.Errorf("%s: %d bytes were taken, and the mark is %d", options, written, mark)
		}
	}
}

// At 50 baud the text would take twenty minutes.
func TestASignalKeyLeavesOnlyTheMarkToWaitFor(t *testing.T) {
	t.Parallel()
	const mark = 100
	text := strings.Repeat("0123456789", 600)
	for options, key := range map[string]string{"bsd": "\x1a", "v7 --stty noflsh": "\x7f"} {
		p := startProbe(t, "--baud 50 --stty -echo --dialect "+options)
		p.write(text)
		p.enter(key)
		p.Shows(text[:len(text)-mark])
		if queued := p.getInt(unix.TIOCOUTQ); queued == 0 || queued > mark {
			t.Errorf("%s: %d bytes are still queued", options, queued)
		}
		settings := p.bsdTermios()
		s := termios.FromBSD(&settings)
		s.SetSpeed(38400)
		termios.ToBSD(s, &settings)
		p.ioctl(inHeaders(sgtty.TIOCSETA), wire(settings))
		p.Shows(text[len(text)-mark:])
		if got := p.signals(); len(got) != 1 {
			t.Errorf("%s: the signals were %v", options, got)
		}
	}
}
