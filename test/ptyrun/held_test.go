//go:build linux

package ptyrun_test

import (
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestSettingsChangeWhileOutputIsHeld(t *testing.T) {
	t.Parallel()
	for _, dialect := range []string{"v7", "bsd", "minix", "linux"} {
		p, text := startProbe(t, "--dialect "+dialect), strings.Repeat("x", 5000)
		flags := p.sgttyb().Flags
		p.ioctl(sgtty.TIOCSTOP, "")
		for range 2 {
			p.write(text)
		}
		p.gives(sgtty.TIOCOUTQ, 10000)
		for _, next := range []sgtty.Flags{flags &^ sgtty.CRMOD, flags | sgtty.LCASE, flags} {
			p.write("a\n")
			p.setFlags(sgtty.TIOCSETN, next)
		}
		p.write("b\n")
		p.ioctl(sgtty.TIOCSTART, "")
		p.Shows(text + text + "a\r\n" + "a\n" + "A\r\n" + "b\r\n")
	}
}

func TestSpeed0HangsUpBehindHeldOutput(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect bsd --baud 1200")
	p.enter("\x13")
	p.write("goodbye, and thanks")
	settings := p.bsdTermios()
	s := termios.FromBSD(&settings)
	s.OutputSpeed = 0
	termios.ToBSD(s, &settings)
	p.ioctl(inHeaders(sgtty.TIOCSETA), wire(settings))
	p.Shows("goodbye, and thanks")
	p.awaitSignals("SIGHUP")
}

func TestAPipedStopCannotHoldOutputForEver(t *testing.T) {
	t.Parallel()
	lines := strings.Repeat("a line\n", 20000)
	for _, dialect := range []string{"v7", "bsd", "minix", "linux"} {
		if got := rig.Run(t, "\x13"+lines+"\x11", ptyrun(t, "--dialect "+dialect+" cat")...); got != (rig.Result{Stdout: lines}) {
			t.Errorf("%s: %v", dialect, got)
		}
		prints(t, "\x13", "--dialect "+dialect, "yes 'a line' | head -n 20000", lines)
	}
}

func TestAWaitingCallEndsWithPtyrun(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*probe){
		"hang-up": func(p *probe) { rig.Check(t, p.Master.Close()) },
		"killed":  func(p *probe) { p.process.Signal(unix.SIGKILL) },
	} {
		p := startProbe(t, "--dialect bsd --baud 300")
		p.write(strings.Repeat("x", 5000))
		p.begin("ioctl", 0, unix.TCSBRK, "")
		p.Next(10)
		end(p)
		if _, errno := p.finish(); errno != unix.EIO {
			t.Errorf("%s: %v", name, errno)
		}
	}
}
