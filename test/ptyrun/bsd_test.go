//go:build linux

package ptyrun_test

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func (p *probe) fails(fd int, request sgtty.Request, data string, want syscall.Errno) {
	p.t.Helper()
	if _, errno := p.try("ioctl", fd, uint32(request), data); errno != want {
		p.t.Errorf("request %#x on descriptor %d gave %v, want %v", request, fd, errno, want)
	}
}

func (p *probe) gives(request sgtty.Request, want int) {
	p.t.Helper()
	if got := p.getInt(request); got != want {
		p.t.Errorf("request %#x gave %#x, want %#x", request, got, want)
	}
}

// inHeaders returns the number that the headers give one of BSD's termios requests.
func inHeaders(request sgtty.Request) sgtty.Request {
	if sgtty.TIOCGETA == unix.TCGETS { // on PowerPC
		return request + 1<<16
	}
	return request
}

func (p *probe) bsdTermios() (t termios.BSD) {
	p.t.Helper()
	rig.Check(p.t, t.UnmarshalBinary([]byte(p.ioctl(inHeaders(sgtty.TIOCGETA), wire(t)))))
	return t
}

func (p *probe) linuxTermios(fd int) (t unix.Termios) {
	p.t.Helper()
	data := p.do("ioctl", fd, unix.TCGETS, strings.Repeat("\x00", binary.Size(&t)))
	_, err := binary.Decode([]byte(data), binary.NativeEndian, &t)
	rig.Check(p.t, err)
	return t
}

func (p *probe) change(edit func(*termios.Settings)) {
	p.t.Helper()
	t := p.bsdTermios()
	s := termios.FromBSD(&t)
	edit(&s)
	termios.ToBSD(s, &t)
	p.ioctl(inHeaders(sgtty.TIOCSETAW), wire(t))
}

func (p *probe) awaitSignals(want ...string) {
	p.t.Helper()
	rig.Until(p.t, "the signals are "+strings.Join(want, " "), func() bool { return slices.Equal(p.signals(), want) })
}

func TestBSDRequests(t *testing.T) {
	t.Parallel()
	p := startProbeAs(t, rig.Unprivileged(command(ptyrun(t, "--dialect bsd", probeProgram(t)))))
	p.gives(sgtty.TIOCGETD, int(sgtty.NTTYDISC))
	p.fails(0, sgtty.TIOCSETD, cInt(int(sgtty.SLIPDISC)), unix.ENXIO)
	p.fails(0, sgtty.TIOCCONS, cInt(1), unix.EPERM)
	if got := p.ioctl(sgtty.TIOCGLTC, sixBytes); got != "\x1a\x19\x12\x0f\x17\x16" {
		t.Errorf("ltchars are %q", got)
	}
	p.ioctl(sgtty.TIOCSLTC, "\x1a\xff\x12\x0f!\x16")
	p.ioctl(sgtty.TIOCLBIS, cInt(int(sgtty.LTILDE|sgtty.LPRTERA)))
	p.ioctl(sgtty.TIOCLBIC, cInt(int(sgtty.LCRTERA|sgtty.LCRTBS)))
	p.gives(sgtty.TIOCLGET, int(sgtty.LTILDE|sgtty.LPRTERA|sgtty.LCRTKIL|sgtty.LPASS8|sgtty.LCTLECH))
	p.enter("~ ab!\r")
	p.Shows("` ab\\ba/\r\n")
	p.gives(sgtty.FIONREAD, 3)
	p.ioctl(sgtty.TIOCFLUSH, cInt(2))
	p.reads("~ \n")

	if got := p.bsdTermios(); got.Cc[4] != '!' || got.Cc[11] != 0xff || got.Cflag != 0x4b00 || got.Ospeed != 9600 {
		t.Errorf("%+v", got)
	}
	p.ioctl(sgtty.TIOCSTOP, "")
	p.write("held")
	p.settle()
	p.gives(sgtty.TIOCOUTQ, 4)
	p.ioctl(sgtty.TIOCSTART, "")
	p.ioctl(sgtty.TIOCDRAIN, "")
	if got := p.Rest(); got != "held" {
		t.Errorf("after draining, the screen has %q", got)
	}

	p.gives(sgtty.TIOCMGET, 0x166)
	p.ioctl(sgtty.TIOCCDTR, "")
	p.gives(unix.TIOCMGET, unix.TIOCM_RTS|unix.TIOCM_CTS|unix.TIOCM_CD|unix.TIOCM_DSR)
	p.ioctl(sgtty.TIOCMSET, cInt(2))
	p.gives(sgtty.TIOCMGET, 0x162)
	p.ioctl(sgtty.TIOCSBRK, "")
	p.ioctl(sgtty.TIOCCBRK, "")

	const size = "\x07\x07\x09\x09\x00\x00\x01\x01"
	p.ioctl(sgtty.TIOCSWINSZ, size)
	if got := p.ioctl(unix.TIOCGWINSZ, size[:2]+sixBytes) + p.ioctl(sgtty.TIOCGWINSZ, "xx"+sixBytes); got != size+size {
		t.Errorf("the size is %q", got)
	}
	group := p.getInt(unix.TIOCGPGRP)
	p.gives(sgtty.TIOCGPGRP, group)
	p.ioctl(sgtty.TIOCSPGRP, cInt(group))
	p.fails(0, sgtty.TIOCSPGRP, cInt(os.Getpid()), unix.EPERM)
}

func TestSimulatedInput(t *testing.T) {
	t.Parallel()
	if allowed, _ := os.ReadFile("/proc/sys/dev/tty/legacy_tiocsti"); string(allowed) == "0\n" && os.Geteuid() != 0 {
		rig.Skip(t, "TIOCSTI")
	}
	p := startProbe(t, "--dialect v7")
	for i, c := range "ab#\r" {
		p.ioctl([]sgtty.Request{sgtty.TIOCSTI, unix.TIOCSTI}[i%2], string(c))
	}
	p.reads("a\n")
	p.Shows("ab#\r\n")
}

func TestOldRequestsElsewhere(t *testing.T) {
	t.Parallel()
	const null, device, closed = 8, 9, 77
	other := rig.NewTerminal(t)
	rig.Check(t, os.Chmod(other.Slave.Name(), 0o666))
	before := other.Settings()
	p := startProbeAs(t, rig.Unprivileged(command(ptyrun(t, "--dialect bsd", probeProgram(t)))))
	p.do("open", null, 0, "/dev/null")
	p.do("open", device, 0, other.Slave.Name())
	p.fails(null, sgtty.TIOCGETP, sixBytes, unix.ENOTTY)
	p.fails(3, sgtty.TIOCGETP.V7(), sixBytes, unix.ENOTTY)
	p.fails(3, sgtty.FIONREAD, cInt(0), 0)
	p.fails(closed, sgtty.TIOCGETP, sixBytes, unix.EBADF)
	p.fails(device, sgtty.TIOCSTI, "x", unix.EPERM)
	p.fails(device, sgtty.TIOCSDTR, "", unix.ENOTTY)
	for _, fd := range []int{0, device} {
		for _, request := range []uint32{uint32(sgtty.TIOCGETP), uint32(sgtty.TIOCSETP), unix.TCGETS} {
			if _, errno := p.try("ioctl-value", fd, request, "\x01"); errno != unix.EFAULT {
				t.Errorf("a bad pointer to %#x on %d gave %v", request, fd, errno)
			}
		}
	}
	saved := p.do("ioctl", device, uint32(sgtty.TIOCGETP), sixBytes)
	p.do("ioctl", device, uint32(sgtty.TIOCSETP), wire(sgtty.Sgttyb{InputSpeed: sgtty.B1200, OutputSpeed: sgtty.B1200, Flags: sgtty.RAW}))
	if s := other.Settings(); s.OutputSpeed != 1200 || s.Flags&(termios.ECHO|termios.ICANON) != 0 || p.sgttyb().OutputSpeed != sgtty.B9600 {
		t.Errorf("the other terminal changed by %v", termios.Diff(before, s))
	}
	p.do("ioctl", device, uint32(sgtty.TIOCSETP), saved)
	if other.Settings() != before {
		t.Errorf("restoring left %v", termios.Diff(before, other.Settings()))
	}
}

func TestDelayedSuspend(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect bsd")
	p.enter("ab\x19c\r\x19d\r")
	p.awaitSignals()
	p.reads("ab")
	p.awaitSignals("SIGTSTP")
	p.reads("c\n")
	p.settle()
	p.awaitSignals("SIGTSTP")
	p.reads("d\n")
	p.awaitSignals("SIGTSTP", "SIGTSTP")
}

func TestDelayedSuspendWaitsForTheTerminalOnly(t *testing.T) {
	t.Parallel()
	const program = `
import os, select, signal
signal.signal(signal.SIGTSTP, lambda *_: print("suspend"))
print("ready")
select.select([0], [], [])
os.read(0, 9)
select.select([os.pipe()[0]], [], [], 0.3)
print("waited")
select.select([0], [], [])
print(os.read(0, 9))`
	term := rig.NewTerminal(t)
	term.Start(ptyrun(t, "--dialect bsd --stty -echo", rig.Need(t, "python3"), "-c", program)...)
	term.Expect("ready\r\n")
	term.Type("a\r\x19b\r")
	term.Shows("waited\r\nsuspend\r\nb'b\\n'\r\n")
}

func TestDelayedSuspendCutsOffNoProgram(t *testing.T) {
	t.Parallel()
	for _, verb := range []string{"read", "read-ready"} {
		p := startProbe(t, "--dialect bsd --stty -icanon")
		if verb == "read" {
			p.do("nonblock", 0, 0, "")
		}
		p.Type("\x19b")
		rig.Until(t, "b comes", func() bool { got, _ := p.try(verb, 0, 9, ""); return got == "b" })
		p.awaitSignals("SIGTSTP")
	}
}

func TestStatusAndDiscard(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect bsd")
	p.Type("a\x14")
	p.Expect(`^a\r\nload: [0-9.]+  cmd: probe \d+ \[\w+\] [0-9.]+u [0-9.]+s \d+k\r\n`)
	p.enter("\x15\x0f")
	p.Expect(`\^O`)
	p.write("lost")
	if p.getInt(sgtty.TIOCLGET)&int(sgtty.LFLUSHO) == 0 {
		t.Error("FLUSHO does not show")
	}
	p.ioctl(sgtty.TIOCLBIC, cInt(int(sgtty.LFLUSHO)))
	p.write("kept")
	p.Shows("kept")
}

func TestMinTimeAndNonBlocking(t *testing.T) {
	t.Parallel()
	for _, dialect := range []string{"v7", "bsd", "minix", "linux"} {
		p := startProbe(t, "--dialect "+dialect)
		set := func(least, tenths uint8) {
			p.change(func(s *termios.Settings) { s.Flags, s.Min, s.Time = s.Flags&^termios.ICANON, least, tenths })
		}
		set(0, 0)
		p.reads("")
		set(0, 1)
		p.reads("")
		set(3, 1)
		p.enter("a")
		p.reads("a")
		set(3, 0)
		p.enter("ab")
		if _, errno := p.try("read-ready", 0, 9, ""); errno != unix.EAGAIN {
			t.Errorf("%s: poll does not wait for MIN", dialect)
		}
		p.begin("read", 0, 9, "")
		p.Type("c")
		if got, _ := p.finish(); got != "abc" {
			t.Errorf("%s: read %q", dialect, got)
		}
		if dialect != "linux" { // which waits for 64 bytes at most
			set(100, 0)
			p.begin("read", 0, 999, "")
			p.Type(strings.Repeat("x", 70))
			p.AwaitRead()
			p.Type(strings.Repeat("x", 30))
			if got, _ := p.finish(); len(got) != 100 {
				t.Errorf("%s: read %d bytes", dialect, len(got))
			}
		}
		p.do("nonblock", 0, 0, "")
		if _, errno := p.try("read", 0, 9, ""); errno != unix.EAGAIN {
			t.Errorf("%s: %v", dialect, errno)
		}
	}
}

func TestMINIXLosesNothingInRawMode(t *testing.T) {
	t.Parallel()
	term := rig.NewTerminal(t)
	term.Start(ptyrun(t, "-q --dialect minix --stty raw sh -c", "printf ready; sleep 0.5; head -c 9000 | wc -c")...)
	term.Expect("ready")
	term.Type(strings.Repeat("x", 9000))
	term.Shows("9000\n")
}

func TestAPipedLineTooLongForMINIX(t *testing.T) {
	t.Parallel()
	got := rig.Run(t, strings.Repeat("x", 300)+"\nnext\n", ptyrun(t, "--dialect minix cat")...)
	if got.Stdout != strings.Repeat("x", 256)+"\nnext\n" || !strings.Contains(got.Stderr, "discarded 44 bytes") {
		t.Error(got)
	}
}

func TestAPasswordIsHiddenForAProgramThatWeCannotRead(t *testing.T) {
	t.Parallel()
	set, get := sgtty.TIOCSETP, sgtty.TIOCGETP
	if strings.HasPrefix(runtime.GOARCH, "ppc") { // whose kernel answers BSD's numbers itself
		set, get = set.V7(), get.V7()
	}
	for _, hide := range []func(*probe){
		func(p *probe) {
			settings := p.linuxTermios(0)
			settings.Lflag &^= unix.ECHO
			data, _ := binary.Append(nil, binary.NativeEndian, &settings)
			p.ioctl(unix.TCSETSF, string(data))
		},
		func(p *probe) { p.fails(0, set, sixBytes, unix.ENOTTY) },
		func(p *probe) { p.fails(0, get, sixBytes, unix.ENOTTY) },
	} {
		p := startProbeAs(t, rig.Unprivileged(command(ptyrun(t, "--dialect bsd", probeProgram(t)))))
		p.do("hide", 0, 0, "")
		hide(p)
		for range 2 {
			p.Type("secrex\x7ft\r")
			p.reads("secret\n")
		}
		p.write("end\n")
		p.Shows("end\r\n")
	}
}

func TestEchoReturnsWhenThatProgramHasEnded(t *testing.T) {
	t.Parallel()
	script := fmt.Sprintf(`printf 'hide 0 0\nioctl 0 %d 00\n' | "$0" 3<&0 4>/dev/null </dev/tty; echo ready; read x`, sgtty.TIOCSETP)
	term := rig.NewTerminal(t)
	term.Attach(rig.Unprivileged(command(ptyrun(t, "--dialect bsd sh -c", script, probeProgram(t)))))
	term.Shows("ready\r\n")
	term.Type("shown")
	term.Shows("shown")
}

func TestOurSttyReachesEverySetting(t *testing.T) {
	t.Parallel()
	script := strings.ReplaceAll(`OURS dsusp ^A onoeot nl2 altwerase 7e1; saved=$(OURS -g)
		stty -echo raw; stty $(stty -g); stty sane; OURS; OURS status undef -onoeot 8n1; OURS $saved; OURS -a`, "OURS", rig.Command(t, "stty"))
	got := rig.Run(t, "", ptyrun(t, "--dialect bsd sh -c", script)...)
	want := `(?s)^speed 9600 baud; line = 0;\s+dsusp = \^A; status = \^T;\s+nl2 onoeot\s+altwerase\s.*status = \^T;.*\sparenb .* cs7 .* nl2 .*\sonoeot`
	if !regexp.MustCompile(want).MatchString(got.Stdout) {
		t.Errorf("%s%s", got.Stdout, got.Stderr)
	}
	prints(t, "", "--dialect v7", strings.ReplaceAll(`a=$(OURS -g); OURS --dialect v7 raw; OURS --dialect v7 -raw; test $a = $(OURS -g) && echo same`,
		"OURS", rig.Command(t, "stty")), "same\n")
}

func TestTrace(t *testing.T) {
	t.Parallel()
	log := filepath.Join(t.TempDir(), "log")
	p := startProbe(t, "--dialect v7 --trace "+log)
	p.enter("secret\r")
	p.setFlags(sgtty.TIOCSETP, v7Flags&^sgtty.ECHO|sgtty.RAW)
	_, _ = p.try("ioctl", 0, unix.TIOCSTI, "Z")
	p.ioctl(sgtty.TIOCLBIS, cInt(int(sgtty.LTILDE)))
	p.fails(0, sgtty.TIOCSETD, cInt(4), unix.ENXIO)
	p.change(func(s *termios.Settings) { s.Flags |= termios.TOSTOP })
	text, _ := os.ReadFile(log)
	for _, want := range []string{
		"TIOCGETP ECHO CRMOD XTABS erase=# kill=@ 9600  (pid ", "\nTIOCSETP RAW -ECHO 9600  (", "\nTIOCSTI ", "\nTIOCLBIS LTILDE  (",
		"\nTIOCSETD 4 = ENXIO  (", "\nTIOCSETAW tostop  (",
	} {
		if !strings.Contains(string(text), want) || strings.Contains(string(text), "secret") || strings.Contains(string(text), "Z") {
			t.Fatalf("want %q in:\n%s", want, text)
		}
	}
}
