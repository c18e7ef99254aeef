//go:build linux

// Package getty_test tests the built getty on ptys, in a private mount namespace.
package getty_test

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.MainInParallel(m) }

// A session is a getty, seen from the far end of its line.
type session struct {
	*rig.Terminal
	t       *testing.T
	process *rig.Process
	// stderr is a terminal, which spares us the pause after a failure.
	stderr *rig.Terminal
	// setUp is run by the shell that then becomes getty.
	setUp string
	// program is the getty to run.
	program string
}

func newSession(t *testing.T) *session {
	return &session{Terminal: rig.NewTerminal(t), t: t, stderr: rig.NewTerminal(t), setUp: ":", program: rig.Command(t, "getty")}
}

// start splits line at spaces, adds more, and puts the pty's name for LINE.
func (s *session) start(line string, more ...string) *session {
	s.t.Helper()
	login, err := filepath.Abs("testdata/login")
	rig.Check(s.t, err)
	args := append(strings.Fields(line), more...)
	if at := slices.Index(args, "LINE"); at >= 0 {
		args[at] = strings.TrimPrefix(s.Slave.Name(), "/dev/")
	}
	cmd := rig.Isolated(s.t, slices.Concat(
		[]string{"sh", "-c", s.setUp + `; exec $WRAPPER "$@"`, "-", s.program, "-l", login, "-f", "/run/issue"}, args)...)
	cmd.Stderr = s.stderr.Slave
	if slices.Contains(args, "-") {
		cmd.Stdin, cmd.Stdout = s.Slave, s.Slave
	}
	s.process = rig.Start(s.t, cmd)
	s.t.Cleanup(func() {
		if s.t.Failed() && s.process.Ended() {
			s.t.Logf("getty has ended with status %d, and said %q", s.process.Wait(), s.stderr.Rest())
		}
	})
	return s
}

func start(t *testing.T, line string, more ...string) *session {
	t.Helper()
	return newSession(t).start(line, more...)
}

// logIn types keys at the prompt, and returns what the stand-in was given.
func (s *session) logIn(keys string) string {
	s.t.Helper()
	s.Expect("login: $")
	s.Type(keys)
	return s.given()
}

func (s *session) given() string {
	s.t.Helper()
	return s.Expect(`(?i)login (<.*)\.\r?\n`)[1]
}

// inside returns a path as getty sees it.
func (s *session) inside(path string) string { return s.proc("root") + path }

func (s *session) proc(name string) string {
	return fmt.Sprintf("/proc/%d/%s", s.process.Process.Pid, name)
}

func (s *session) has(want string) {
	s.t.Helper()
	all := " " + strings.Join(termios.Diff(termios.Settings{}, s.Settings()), " ") + " "
	for word := range strings.SplitSeq(want, ", ") {
		if name, off := strings.CutPrefix(word, "-"); strings.Contains(all, " "+name+" ") == off {
			s.t.Errorf("want %s in%s", word, all)
		}
	}
}

func file(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "file")
	rig.Check(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func TestCommandLines(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		line     string
		more     []string
		keys     string
		given    string
		settings string
	}{
		{"LINE", nil, "alice\r", "<--> <alice> TERM=vt102", "38400, icanon, isig, echo, echoe, icrnl, opost, onlcr, hupcl, erase ^?, -clocal"},
		{"-L 9600 LINE vt100", nil, "alice\n", "<--> <alice> TERM=vt100", "9600, clocal, -icrnl"},
		{"LINE 250000 -h --local-line=always", []string{""}, "alicx\be\r", "<--> <alice> TERM=vt102", "250000, crtscts, clocal, erase ^H"},
		{"--keep-baud 115200,57600,38400,9600 - vt220 -L=never -o", []string{`-p -- \u`}, "bob\r", "<-p> <--> <bob> TERM=vt220", "38400, -clocal"},
		{"--noreset --noclea -Lalways - 1200", nil, "BOB\r", "<--> <BOB> TERM=vt102", "1200, clocal, -iuclc, -hupcl"},
		{"-hLalways LINE", nil, "bob\n\r", "<--> <bob> TERM=vt102", "clocal, crtscts"},
		{"-U LINE", nil, "BOB\r", "<--> <BOB> TERM=VT102", "iuclc, olcuc, xcase"},
		{"-E -H far LINE --erase-chars # --kill-chars @", nil, "x@bo#ob\r", "<-h> <far> <--> <bob> TERM=vt102", "erase #, kill @"},
		{"-E --nohostname LINE --stty tostop", nil, "josé\r", "<-H> <--> <josé> TERM=vt102", "tostop, iutf8, -istrip"},
		{"LINE", nil, "\xe1lice\x8d", "<--> <alice> TERM=vt102", "istrip, inpck, icrnl"},
		{"LINE", nil, "\xfe\x9c\x15al\x1b[A\x1b[3;3Rx \x17alice\r", "<--> <alice> TERM=vt102", "-istrip"},
		{"-a alice LINE", nil, "", "<-f> <--> <alice> TERM=vt102", "icrnl"},
		{"-n LINE", nil, "", "<> TERM=vt102", "icrnl"},
		{"-n -p LINE", nil, "", "<> TERM=vt102", "icrnl"},
		{"LINE vt100 extra", nil, "al\r", "<--> <al> TERM=vt100", "38400"},
		{"LINE 09600,,300, -t 08 --nice 09", []string{"vt100\r"}, "al\r", "<--> <al> TERM=vt100", "9600"},
		{"LINE 1.2.3 -E -H -x", nil, "al\r", "<--> <al> TERM=1.2.3", "38400"},
		{"LINE --keep 300 --f -a", []string{"a b"}, "", "<-f> <--> <a b> TERM=vt102", "38400, crtscts"},
	} {
		t.Run(c.line, func(t *testing.T) {
			t.Parallel()
			s := start(t, c.line, c.more...)
			if c.keys != "" {
				s.Expect("login: $")
				s.Type(c.keys)
			}
			if got := s.given(); got != c.given {
				t.Errorf("login was given %s, want %s", got, c.given)
			}
			s.has(c.settings)
		})
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	loop := file(t, "a:tc=b:\nb:tc=a:\n")
	for line, message := range map[string]string{
		"":                                  "no line",
		"LINE 9600,99999999999":             "bad speed",
		"--check LINE fast vt100":           "too many",
		"--check LINE 9600,x":               "bad list of speeds",
		"LINE -t -1":                        "out of range",
		"no\x1b[2Jtty":                      `/dev/no\x1b[2Jtty is missing`,
		"LINE -L=often":                     "always, never or auto",
		"LINE -a -froot":                    "cannot start with '-'",
		"no-such-tty":                       "/dev/no-such-tty is missing or unplugged",
		"null":                              "not a terminal",
		"LINE -l /no/login":                 "cannot run the login program /no/login",
		"LINE --stty altwerase":             "has no altwerase",
		"LINE --class v7.z":                 "no class",
		"LINE --class a --gettytab " + loop: loop + ":2: tc= makes a loop",
		"--check --gettytab /dev/zero":      "256 KiB",
	} {
		s := start(t, line)
		if status, said := s.process.Wait(), s.stderr.Rest(); status != 1 || !strings.Contains(said, message) {
			t.Errorf("getty %s: status %d, %q", line, status, said)
		}
	}
}

func TestWhatIsSaidBeforePrompting(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE -a alice -o", `-p -- \u`)
	s.Expect(`(?s)lacks -f.*alice \(automatic login\)`)

	s = start(t, "LINE -l /run/login --nologin-message Booting")
	s.Expect("Booting")
	rig.Check(t, os.Symlink("/bin/echo", s.inside("/run/login")))
	s.Type("x")
	s.Expect("login: $")
}

func TestCredentials(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `export CREDENTIALS_DIRECTORY=/run; cd /run; printf 'carol\r\n' >agetty.autologin; echo Yes >agetty.nohostname; echo soon >agetty.delay`
	s.start("LINE").Expect(`^\r\nlogin: carol`)
	s.stderr.Expect("ignoring the credential agetty.delay")
	flagged := newSession(t)
	flagged.setUp = s.setUp
	flagged.start("LINE -a dave").Expect(`login: dave`)
}

func TestOneShots(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"--show-issue", "-f", file(t, "\\s \xe9\r\n")}, "Linux \xe9\n"},
		{[]string{"--list-speeds"}, "\n115200\n"},
		{[]string{"--help"}, "--flow-control"},
		{[]string{"--show-issue", "--gettytab", file(t, "default:hn=there:if="+file(t, "on %h"))}, "on there"},
		{[]string{"--check", "--stty", "115200", "-l", "/bin/sh"}, "speed: 115200\n"},
		{[]string{"--check", "--class", "v7.0", "-l", "/bin/sh", "/no/such/line"}, "speed: 110\n"},
	} {
		if got := rig.Run(t, "", append([]string{rig.Command(t, "getty")}, c.args...)...); got.Status != 0 || !strings.Contains(got.Stdout, c.want) {
			t.Errorf("%q: %v", c.args, got)
		}
	}
}

func TestSkippingLoginIsSilent(t *testing.T) {
	t.Parallel()
	start(t, "LINE --skip-login --nonewline --noissue --login-pause --autologin alice").Expect(`^login <-f> <--> <alice>`)
}

func TestKeepingTERM(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{"-n LINE": "vt102", "-n --keep-term LINE": "foot", "-n --keep-term LINE vt52": "vt52"} {
		s := newSession(t)
		s.setUp = "export TERM=foot"
		if got := s.start(line).given(); got != "<> TERM="+want {
			t.Errorf("%s: %s", line, got)
		}
	}
}

func TestTheLogGetsPlainText(t *testing.T) {
	t.Parallel()
	path := filepath.Join(rig.OpenDir(t), "log")
	log, err := net.ListenPacket("unixgram", path)
	rig.Check(t, err)
	t.Cleanup(func() { _ = log.Close() })
	s := newSession(t)
	s.setUp = "mount -n -t tmpfs none /dev && ln -s " + path + " /dev/log"
	s.start("", "a\x1b[2J\nb")
	rig.Check(t, log.SetReadDeadline(time.Now().Add(rig.Patience)))
	message := make([]byte, 1000)
	n, _, err := log.ReadFrom(message)
	if !bytes.Contains(message[:n], []byte(`/dev/a\x1b[2J\nb is missing`)) {
		t.Errorf("%q, %v", message[:n], err)
	}
}
