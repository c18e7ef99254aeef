//go:build linux

// Package stty_test tests the built stty from outside.
package stty_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

// A subject is an stty with a pty of its own.
type subject struct {
	*rig.Terminal
	t       *testing.T
	program string
	env     []string
}

func newSubject(t *testing.T) *subject {
	return &subject{Terminal: rig.NewTerminal(t), t: t, program: rig.Command(t, "stty")}
}

func (s *subject) run(args ...string) rig.Result {
	s.t.Helper()
	cmd := exec.Command(s.program, args...)
	cmd.Stdin, cmd.Env = s.Slave, append([]string{"LC_ALL=C"}, s.env...)
	return rig.Collect(s.t, cmd)
}

// must runs a command line that has to succeed, and returns its output.
func (s *subject) must(line string, more ...string) string {
	s.t.Helper()
	got := s.run(append(strings.Fields(line), more...)...)
	if got.Status != 0 || got.Stderr != "" {
		s.t.Fatalf("stty %s: %v", line, got)
	}
	return strings.TrimSuffix(got.Stdout, "\n")
}

type kernelState struct {
	modes unix.Termios
	size  termios.Size
}

func (s *subject) state() kernelState {
	s.t.Helper()
	modes, err := termios.GetLinux(s.Slave)
	rig.Check(s.t, err)
	size, err := termios.GetSize(s.Slave)
	rig.Check(s.t, err)
	return kernelState{modes, size}
}

func TestWhatWordsChange(t *testing.T) {
	for _, c := range []struct{ before, line, want string }{
		{"", "-- -echo", "-echo"},
		{"", "250000", "250000"},
		{"", "134.5", "134"},
		{"", "+9599.51", "9600"},
		{"", "0", "0"},
		{"", "ispeed 9600", "ispeed 9600"},
		{"", "ispeed 0", ""},
		{"", "ispeed 0 ospeed 74880", "74880"},
		{"", "ispeed 45.45 ospeed 45.45", "45"},
		{"", "gspeed", "ispeed 300 ospeed 9600"},
		{"parodd", "115200 8N2", "115200 -parodd cstopb"},
		{"", "oxtabs -flow ctsflow", "crtscts -ixon tab3"},
		{"", "brk M-a reprint <undef> int 0x7f", "intr ^? eol M-a rprnt undef"},
		{"", "dsusp undef status ^- -altwerase -kerninfo kerninfo -onoeot -even -scancodes -rs485 new old", ""},
		{"tab3 bs1", "tty33", "cr1 tab0 bs0"},
		{"", "tty37", "nl1 cr2 tab1 ff1"},
		{"", "tek", "ff1"},

		{"", "--dialect bsd raw", "ignbrk -icrnl -ixon -opost -isig -icanon -iexten -echo -echoe -echok"},
		{"erase x tostop crtscts", "--dialect=bsd sane", "hupcl -crtscts brkint ixany imaxbel"},
		{"", "--dialect bsd litout crt", "-opost -echok"},
		{"", "raw --dialect v7", "-icrnl -ixon -opost -isig -icanon -iexten -echoctl"},
		{"", "--dialect v7 raw -raw", ""},
		{"--dialect v7 raw", "--dialect v7 cooked", "brkint icrnl ixon opost isig icanon iexten echoctl"},
		{"", "--dialect v7 ek 33 nl cbreak", "-icrnl -onlcr -icanon cr1 erase # kill @"},
		{"-icrnl", "--dialect minix nl ek tabs", "icrnl tab3 erase ^H"},
		{"", "--dialect minix raw", "-icrnl -ixon -opost -onlcr -isig -icanon -iexten -echo"},
	} {
		s := newSubject(t)
		s.must(c.before)
		before := s.Settings()
		s.must(c.line)
		if got := strings.Join(termios.Diff(before, s.Settings()), " "); got != c.want {
			t.Errorf("stty %s changed %q, want %q", c.line, got, c.want)
		}
	}
}

func TestAnErrorChangesNothing(t *testing.T) {
	s := newSubject(t)
	before, saved := s.state(), s.must("-g")
	for line, message := range map[string]string{
		"rows 10 cols x":         "'x' to 'cols'",
		"rows 70000":             "'70000'",
		"line 300":               "'300'",
		"ispeed foo":             "'foo'",
		"ospeed 96e2":            "'96e2'",
		"4294967296":             "highest speed",
		"0.2":                    "hangs up",
		"2":                      "redirection",
		"33":                     "--dialect v7",
		"rows 9 cs7 parenb":      "refused cs7 parenb (a pty has no framing",
		"7e1":                    "cs7 parenb",
		"even":                   "cs7 parenb",
		"dsusp ^Y mdmbuf":        "has no mdmbuf; a program run under 'ptyrun --dialect",
		"cdtrcts":                "has no dtrflow",
		"rs485before 101":        "from 0 to 100",
		"rs485rtslow":            "does not support rs485",
		"vt05":                   "nl2",
		"rows 9 -dtr":            "does not support -dtr",
		"rows 9 excl break":      "BREAK",
		"rs485":                  "does not support rs485",
		"scancodes":              "virtual console",
		"erase é":                "one byte",
		"erase":                  "missing argument",
		"-erase":                 "erase undef",
		"icannon":                "did you mean 'icanon'?",
		"-flwo":                  "did you mean '-flow'?",
		"--dialect sysv":         "choose from linux, bsd, minix, v7",
		"--d":                    "could be",
		"-a":                     "modes may not be set",
		"-F /no/such/tty":        "no such file",
		"-F /dev/null":           "/dev/null is not a terminal",
		"--load /dev/zero":       "64 KiB",
		saved[:40]:               "fields",
		saved + "00000000z":      "field 36",
		saved + "+bogus":         "bogus",
		"gfmt1:erase=100":        "erase=100",
		"gfmt1:colour=1":         "colour",
		`{"flags":{"ech":true}}`: `no flag "ech"`,
		`{"rows":70000}`:         "rows",
		`{"version":2}`:          "version 2",
		`{"rows":3`:              "cut short",
	} {
		got := s.run(strings.Fields("-echo " + line)...)
		if got.Status != 1 || !strings.Contains(got.Stderr, message) || s.state() != before {
			t.Errorf("stty -echo %s: %v; want %q, and no change", line, got, message)
		}
	}
	if !strings.Contains(s.must("--json"), `"excl": false`) {
		t.Error("excl was not undone")
	}
}

func TestStandardInputIsAPipe(t *testing.T) {
	s := newSubject(t)
	if got := rig.Run(t, "", s.program, "-a"); got.Status != 1 || !strings.Contains(got.Stderr, "not a terminal; name one with -F") {
		t.Error(got)
	}
	for _, option := range []string{"-F ", "-f ", "-F", "-f", "--file=", "--fi "} {
		if got := rig.Run(t, "", append([]string{s.program, "size"}, strings.Fields(option+s.Slave.Name())...)...); got.Stdout != "24 80\n" {
			t.Errorf("%s: %v", option, got)
		}
	}
}

func TestAFailedWrite(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	rig.Check(t, err)
	s := newSubject(t)
	for _, arg := range []string{"-a", "-g", "size", "--json", "--help", "--version"} {
		cmd := exec.Command(s.program, arg)
		cmd.Stdin, cmd.Stdout = s.Slave, full
		if got := rig.Collect(t, cmd); got.Status != 1 || !strings.Contains(got.Stderr, "write error") {
			t.Errorf("%s: %v", arg, got)
		}
	}
	rig.Check(t, full.Close())
}

func TestFlushWords(t *testing.T) {
	s := newSubject(t)
	s.Type("old\n")
	s.Expect("old\r\n")
	s.must("iflush oflush")
	if n, err := unix.IoctlGetInt(int(s.Slave.Fd()), unix.TIOCINQ); n != 0 || err != nil {
		t.Error(n, err)
	}
}

func TestKeysThatLinuxLacksAreSkipped(t *testing.T) {
	s := newSubject(t)
	s.must("", "intr", "", "susp", "", "dsusp", "", "status", "")
	got := s.run(strings.Fields("intr ^C susp ^Z dsusp ^Y status ^T altwerase")...)
	const warning = "stty: warning: skipped altwerase, dsusp ^Y, status ^T, which a Linux terminal does not have\n"
	if keys := s.Settings().Chars; got != (rig.Result{Stderr: warning}) || keys[termios.VINTR] != 3 || keys[termios.VSUSP] != 26 {
		t.Errorf("%v, and the keys are %v", got, keys)
	}
}

func TestEqualSpeedsAreNotSetAsSplit(t *testing.T) {
	s := newSubject(t)
	fields := strings.Split(s.must("-g"), ":")
	split := s.state().modes
	split.Cflag |= split.Cflag & unix.CBAUD << unix.IBSHIFT
	fields[2] = fmt.Sprintf("%x", split.Cflag)
	for _, word := range []string{strings.Join(fields, ":"), "38400"} {
		s.must(word)
		if flags := s.state().modes.Cflag; flags&unix.CIBAUD != 0 {
			t.Errorf("after %s, c_cflag is %x", word, flags)
		}
		rig.Check(t, termios.SetLinux(s.Slave, termios.Now, &split))
	}
}

func TestMessagesShowWhatScriptsNeed(t *testing.T) {
	s := newSubject(t)
	for want, args := range map[string][]string{
		`'raw\r'; it ends in CR`:         {"raw\r"},
		`'\x1b[2J\xff' to 'erase'`:       {"erase", "\x1b[2J\xff"},
		`/no\nsuch: `:                    {"-F", "/no\nsuch"},
		"Inappropriate ioctl for device": {"-F", "/dev/null"},
	} {
		if got := s.run(args...); !strings.Contains(got.Stderr, want) {
			t.Errorf("%q: %v", args, got)
		}
	}
	if got := rig.Run(t, "", s.program); !strings.HasPrefix(got.Stderr, "stty: 'standard input': Inappropriate ioctl for device") {
		t.Error(got)
	}
	if help := strings.Join(strings.Fields(s.must("--help")), " "); !strings.Contains(help, "-nl is icrnl -inlcr") || !strings.Contains(help, "-raw is brkint") {
		t.Error("the help does not explain -nl and -raw")
	}
}

func TestNetBSDsWords(t *testing.T) {
	s := newSubject(t)
	s.must("sane -cdtrcts")
	before := s.state()
	s.must("insane")
	insane := s.state()
	s.must("sane")
	if insane == before || s.state() != before {
		t.Errorf("%+v, then %+v", insane, s.state())
	}
	for _, c := range []struct {
		word     string
		writable int16
	}{{"ostop", 0}, {"ostart", unix.POLLOUT}} {
		s.must(c.word)
		if got := poll.Now(int(s.Slave.Fd()), unix.POLLOUT); got != c.writable {
			t.Errorf("after %s, poll gives %#x", c.word, got)
		}
	}
}

func TestHeldOutputIsExplained(t *testing.T) {
	term, port := rig.NewTerminal(t), filepath.Join(t.TempDir(), "tty")
	process := term.Start(rig.Command(t, "ptyrun"), "-o", "--port", port+"=loop", "sh", "-c",
		`exec <>"$1"; "$0" -echo crtscts -rts; echo held >&0; "$0" 300`, rig.Command(t, "stty"), port)
	term.Expect(`^stty: waiting for the output .* -drain.*\n`)
	process.Signal(unix.SIGTERM)
	process.Wait()
}
