//go:build linux

package ptyrun_test

// These tests do something behind --dialect linux that would show the trap, if it did
// not behave as the kernel does. Where a kernel's pty can do the same, they try both.

import (
	"encoding/binary"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/test/rig"
)

func TestALongLineIsOneRead(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		p := startProbe(t, mode+" --stty -echo --stty eol --stty ^A")
		quoted := strings.Repeat("\x16\n\x16\x01\x02\x00\x16\x04", 819)
		for typed, want := range map[string]string{
			strings.Repeat("x", 4095) + "\r":      strings.Repeat("x", 4095) + "\n",
			strings.Repeat("x", 5000) + "\r":      strings.Repeat("x", 4095) + "\n",
			strings.Repeat("x", 3000) + "\r":      strings.Repeat("x", 3000) + "\n",
			strings.Repeat("x", 4094) + "\x04":    strings.Repeat("x", 4094),
			strings.Repeat("\x00", 3000) + "\x04": strings.Repeat("\x00", 3000),
			quoted + "\x01":                       strings.ReplaceAll(quoted, "\x16", "") + "\x01",
		} {
			for _, readerSleeps := range []bool{true, false} {
				if readerSleeps {
					p.begin("read", 0, 8000, "")
				}
				p.Type(typed)
				if !readerSleeps {
					rig.Until(t, "the line is ready", func() bool { return p.getInt(unix.TIOCINQ) > 0 })
					p.begin("read", 0, 8000, "")
				}
				if got, _ := p.finish(); got != want {
					t.Fatalf("read %d bytes, %.10q; want %d, %.10q", len(got), got, len(want), want)
				}
			}
		}
	})
}

func TestAWriterIsHeldWhileOutputIsStopped(t *testing.T) {
	t.Parallel()
	flow := func(action byte) func(*probe) {
		return func(p *probe) { p.do("ioctl-value", 0, unix.TCXONC, string(action)) }
	}
	// The line that follows a key shows that the key has arrived.
	key := func(keys string) func(*probe) { return func(p *probe) { p.Type(keys + "\r"); p.reads("\n") } }
	noFlowControl := func(p *probe) {
		settings := []byte(p.ioctl(unix.TCGETS, strings.Repeat("\x00", 64)))
		binary.NativeEndian.PutUint32(settings, binary.NativeEndian.Uint32(settings)&^unix.IXON)
		p.ioctl(unix.TCSETS, string(settings))
	}
	inEveryMode(t, func(t *testing.T, mode string) {
		p := startProbe(t, mode+" --stty -echo")
		p.do("nonblock", 1, 0, "")
		p.do("open", 0, 0, "/dev/tty") // which still blocks
		for i, c := range []struct{ stop, start func(*probe) }{
			{flow(unix.TCOOFF), flow(unix.TCOON)}, {key("\x13"), key("\x11")}, {key("\x13"), key("\x03")}, {key("\x13"), noFlowControl},
		} {
			c.stop(p)
			if _, errno := p.try("write", 1, 0, "lost"); errno != unix.EAGAIN || p.do("writable", 1, 0, "") != "\x00" {
				t.Fatalf("case %d: a write gave %v, or poll says that one would succeed", i, errno)
			}
			c.start(p)
			p.write("shown")
			p.Shows("shown")
		}
	})
}

func TestCountingInputWakesNobody(t *testing.T) {
	t.Parallel()
	const program = `
import fcntl, select, termios, tty
tty.setcbreak(0)
edges = select.epoll()
edges.register(0, select.EPOLLIN | select.EPOLLET)
print("ready")
edges.poll()
for _ in range(20):
    count = fcntl.ioctl(0, termios.FIONREAD, bytes(4))
print(sum(count), "byte,", len(edges.poll(0.05)), "more wakings")`
	inEveryMode(t, func(t *testing.T, mode string) {
		term := rig.NewTerminal(t)
		term.Start(ptyrun(t, mode, rig.Need(t, "python3"), "-c", program)...)
		term.Expect("ready\r\n")
		term.Type("x")
		term.Shows("1 byte, 0 more wakings")
	})
}
