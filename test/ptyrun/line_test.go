//go:build linux

package ptyrun_test

import (
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// Only lower bounds: a busy machine may make anything slower.
func TestBaudPacesOutput(t *testing.T) {
	t.Parallel()
	for options, least := range map[string]time.Duration{
		"--baud 1200 sh -c":                              500 * time.Millisecond,
		"--baud 1200 --stty 8e2 sh -c":                   600 * time.Millisecond,
		"--baud 4000000 --stty ospeed --stty 1200 sh -c": 500 * time.Millisecond,
	} {
		start := time.Now()
		got := rig.Run(t, "", ptyrun(t, options, "printf %060d 0")...)
		if took := time.Since(start); took < least || len(got.Stdout) != 60 {
			t.Errorf("%s took %v: %v", options, took, got)
		}
	}
}

// At 50 baud each of these would take an hour.
func TestPacingGivesWay(t *testing.T) {
	t.Parallel()
	const flood = "head -c 20000 /dev/zero"
	prints(t, "", "--baud 50", "stty 4000000; "+flood, strings.Repeat("\x00", 20000))
	for _, script := range []string{flood, flood + "; exec cat"} {
		term := rig.NewTerminal(t)
		process := term.Start(ptyrun(t, "--baud 50 sh -c", script)...)
		term.Next(2)
		term.Type("\x03")
		process.Wait()
		if rest := term.Rest(); !strings.HasSuffix(rest, "^C") {
			t.Errorf("then came %q", rest)
		}
	}
}

func TestSoftwareParity(t *testing.T) {
	t.Parallel()
	prints(t, "", "--parity", "printf ac", "\xe1c")
	prints(t, "", "--parity odd", "printf ac; stty -parodd; printf a; stty cs8 -parenb; printf a", "a\xe3\xe1a")
	prints(t, "", "--parity=mark", "printf ac", "\xe1\xe3")
	const show = "x=$(od -An -c); stty cs8 -parenb; printf '%s ' $x"
	prints(t, "\xe1ac\n", "--parity even", show, `a \0 c \n `)
	prints(t, "\xe1ac\n", "--parity --dialect v7", show, `a c \n `)
}

func TestAProgramDropsItsLine(t *testing.T) {
	t.Parallel()
	for name, drop := range map[string]func(*probe){
		"speed 0": func(p *probe) { p.change(func(s *termios.Settings) { s.OutputSpeed = 0 }) },
		"last close": func(p *probe) {
			p.ioctl(sgtty.TIOCHPCL, "")
			for fd := range 3 {
				p.do("open", fd, 0, "/dev/null")
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := startProbe(t, "--dialect v7")
			p.write("bye")
			drop(p)
			rig.Until(t, "SIGHUP comes", func() bool { return len(p.signals()) > 0 })
			p.Shows("bye")
			p.reads("")
			rig.Check(t, p.orders.Close())
			if status := p.process.Wait(); status != 0 {
				t.Errorf("status %d", status)
			}
		})
	}
	p := startProbe(t, "--dialect bsd --stty clocal")
	p.change(func(s *termios.Settings) { s.OutputSpeed = 0 })
	p.enter("still here\r")
	p.reads("still here\n")
	if p.getInt(unix.TIOCMGET)&unix.TIOCM_DTR != 0 {
		t.Error("DTR is up at speed 0")
	}
}

func TestTheCommandsLineAnswersAsAUART(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--baud 50 --stty clocal")
	const flags, divisor = 0x30, 2304 // a custom speed of 50
	p.ioctl(unix.TIOCSSERIAL, serialInfo(flags, divisor))
	if got := p.ioctl(unix.TIOCGSERIAL, strings.Repeat("x", 44)); got != serialInfo(flags, divisor) {
		t.Errorf("TIOCGSERIAL gives %x", got)
	}
	p.change(func(s *termios.Settings) { s.InputSpeed, s.OutputSpeed = 38400, 38400 })
	p.write(strings.Repeat("x", 1000))
	p.Shows("xx")
	if p.getInt(unix.TIOCSERGETLSR) != 0 || p.getInt(unix.TIOCOUTQ) < 600 {
		t.Error("the transmitter has emptied")
	}
	p.do("ioctl-value", 1, unix.TCFLSH, string(rune(unix.TCOFLUSH)))
	p.enter("\x04")
	counters := p.ioctl(unix.TIOCGICOUNT, strings.Repeat("x", 80))
	if received, sent := fromCInt(counters[16:]), fromCInt(counters[20:]); received != 1 || sent != 2+len(p.Rest()) {
		t.Errorf("%d bytes were received, and %d sent", received, sent)
	}
	if p.getInt(unix.TIOCSERGETLSR) != 1 {
		t.Error("the transmitter is not empty")
	}
	p.order("catch", int(unix.SIGUSR1))
	pid := p.pid()
	p.begin("ioctl-value", 0, unix.TIOCMIWAIT, string(rune(unix.TIOCM_CD)))
	awaitTrapped(t, pid)
	awaitReceived(t, pid)
	rig.Check(t, unix.Kill(pid, unix.SIGUSR1))
	if _, errno := p.finish(); errno != unix.EINTR {
		t.Error("TIOCMIWAIT:", errno)
	}
}

func TestAWriterIsHeldBack(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--baud 300")
	p.do("nonblock", 1, 0, "")
	const piece = 500
	written := 0
	for errno := syscall.Errno(0); errno == 0; written += piece {
		_, errno = p.try("write", 1, 0, strings.Repeat("x", piece))
		p.settle()
	}
	if written < 8190 || written > 8190+3*piece {
		t.Errorf("%d bytes were taken", written)
	}
	p.do("ioctl-value", 1, unix.TCFLSH, string(rune(unix.TCOFLUSH)))
	p.write("room again")
}

func TestPaceInput(t *testing.T) {
	t.Parallel()
	input, start := strings.Repeat("123456789\n", 6), time.Now()
	got := rig.Run(t, input, ptyrun(t, "--baud 1200 --pace-input wc -c")...)
	if took := time.Since(start); took < 500*time.Millisecond || got.Stdout != "60\n" {
		t.Errorf("it took %v: %v", took, got)
	}
}
