//go:build linux

package getty_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestNamesThatAreRefused(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE")
	s.Expect("login: $")
	for name, message := range map[string]string{
		"-froot": "start with '-'", " -froot": "start with '-'", "a -f b": "contain a space", strings.Repeat("x", 3000): "too long",
	} {
		s.Type(name + "\r")
		s.Expect(message + `\.\r\n.*login: $`)
	}
	s.Type("\r")
	if s.logIn("ok\r") != "<--> <ok> TERM=vt102" {
		t.Error("the next name was spoilt")
	}
}

func TestWhatFollowsTheName(t *testing.T) {
	t.Parallel()
	for keys, then := range map[string]string{"alice\r\n": "", "alice\r\x00": "", "alice\rsecret\r": "secret\r\n", "alice\r\nsecret\r": "secret\r\n"} {
		s := start(t, "LINE")
		s.logIn(keys)
		if then != "" && os.Geteuid() != 0 {
			continue // which needs TIOCSTI
		}
		s.Shows(then)
		s.Type("end\r")
		s.Shows("end\r\nend\r\n")
	}
}

func TestBreakStepsThroughSpeeds(t *testing.T) {
	t.Parallel()
	for line, speeds := range map[string]string{
		"LINE 9600,2400,250000":        "9600 2400 250000 9600",
		"LINE -s 115200,9600":          "38400 115200 9600 38400",
		"LINE -s 38400,9600":           "38400 9600 38400",
		"LINE --class v7.0":            "300 1200 150 110 300",
		"LINE":                         "38400",
		"LINE 1200":                    "1200",
		"LINE 9600,2400 --fixed-speed": "9600",
	} {
		s, last := start(t, line), ""
		for i, speed := range strings.Fields(speeds) {
			last = speed
			if i > 0 {
				s.Type("noise\x00")
			}
			s.Expect("login: $")
			s.has(speed)
		}
		if !strings.Contains(speeds, " ") {
			s.Type("\x00")
		}
		s.Type("al\r")
		if given := s.given(); !strings.Contains(given, "<al>") {
			t.Errorf("%s: login was given %s", line, given)
		}
		s.has(last)
	}
}

func TestAnIdleLineGoesBackToTheFirstSpeed(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `printf '%s\n' 'at \b' >/run/issue`
	s.start("LINE 9600,2400 --speed-idle 1").Expect(`(?s)at 9600.*login: $`)
	s.Type("\x00")
	s.Expect(`(?s)at 2400.*at 9600`)
}

func TestGivingUpRestoresTheLine(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		end    func(*session)
		status int
	}{
		"LINE -t 1":              {func(s *session) { s.Expect("timed out") }, 0},
		"LINE -t 1 -w":           {func(*session) {}, 0},
		"LINE 300 --dialect bsd": {func(s *session) { s.Type("\x04") }, 0},
		"LINE 300":               {func(s *session) { s.Type("ab\x04") }, 0},
		"LINE 1200":              {func(s *session) { s.process.Signal(unix.SIGTERM) }, -int(unix.SIGTERM)},
	} {
		s := newSession(t)
		before := s.Settings()
		s.start(name).Expect("login: |Login")
		c.end(s)
		if s.process.Wait() != c.status || s.Settings() != before {
			t.Errorf("%s: status %d, and left %v", name, s.process.Wait(), termios.Diff(before, s.Settings()))
		}
	}
}

func TestTERMWhileOutputIsStopped(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"LINE", "LINE --dialect v7"} {
		s := newSession(t)
		rig.Check(t, unix.IoctlSetInt(int(s.Slave.Fd()), unix.TCXONC, unix.TCOOFF))
		s.start(line).AwaitRaw()
		s.process.Signal(unix.SIGTERM)
		if s.process.Wait() != -int(unix.SIGTERM) {
			t.Errorf("%s: status %d", line, s.process.Wait())
		}
	}
}

func TestAHangUpAtThePrompt(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE")
	s.Expect("login: ")
	rig.Check(t, s.Master.Close())
	if status, said := s.process.Wait(), s.stderr.Rest(); status != 1 || strings.Count(said, "\n") != 1 || !strings.Contains(said, "unplugged") {
		t.Errorf("status %d, %q", status, said)
	}
}

func TestALineThatEchoes(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `printf 'Welcome\n\nroot\n' >/run/issue`
	s.start("LINE")
	s.Type(s.Expect("login: $")[0] + "alice\r")
	s.Shows("\r\n")
	s.Type("\r\n")
	if got := s.given(); got != "<--> <alice> TERM=vt102" {
		t.Error(got)
	}
	s.has("-echo")

	// A name may begin as the banner does.
	for _, name := range []string{"Wel", "Welcome", "Wendy"} {
		other := newSession(t)
		other.setUp = s.setUp
		if got := other.start("LINE").logIn(name + "\r"); got != "<--> <"+name+"> TERM=vt102" {
			t.Error(got)
		}
	}
}

func TestModemOptions(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE 9600,300 -m -I", `AT\\Z\015`)
	s.Shows("AT\\Z\r")
	s.Type("\r\nCONNECT 14400/ARQ\r\n")
	s.Expect("login: $")
	s.has("14400")

	s = start(t, "LINE -w -I go -p")
	s.Shows("go")
	s.Type("noise\r\n")
	s.Shows("\r\n[press ENTER to login]\r\n")
	s.Type("\r")
	if s.logIn("al\r") != "<--> <al> TERM=vt102" {
		t.Error("the noise reached login")
	}
}

func TestAModemsAnswerIsNoName(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE -I", `ATZ\015`)
	s.Shows("ATZ\r")
	s.Type("ATZ\r\r\nOK\r\n")
	if s.logIn("al\r") != "<--> <al> TERM=vt102" {
		t.Error("after the init string")
	}

	s = newSession(t)
	s.setUp = `printf 'gateway\n\n' >/run/issue`
	banner := s.start("LINE").Expect("login: $")[0]
	s.Type(strings.Replace(banner, "way\r", "way\r\r\nERROR\r\n", 1) + "al\r")
	if got := s.given(); got != "<--> <al> TERM=vt102" {
		t.Error(got)
	}
}

func TestQuerySize(t *testing.T) {
	t.Parallel()
	for answer, want := range map[string]termios.Size{"\x1b[50;132R": {Rows: 50, Columns: 132}, "": {Rows: 24, Columns: 80}} {
		s := newSession(t)
		rig.Check(t, termios.SetSize(s.Master, termios.Size{}))
		s.start("LINE --query-size").Expect(`\x1b\[6n`)
		s.Type(answer)
		s.Expect("login: $")
		if got, _ := termios.GetSize(s.Master); got != want {
			t.Errorf("after %q the size is %v", answer, got)
		}
	}
}

func TestWaitingForTheDevice(t *testing.T) {
	t.Parallel()
	s := start(t, "--wait-device /run/serial/by-id/adapter")
	s.stderr.Expect("waiting for")
	rig.Check(t, os.MkdirAll(s.inside("/run/serial/by-id"), 0o755))
	rig.Check(t, os.Symlink(s.Slave.Name(), s.inside("/run/serial/by-id/adapter")))
	s.Expect("login: $")
}

func TestReload(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE")
	s.Expect("login: $")
	reload := func() {
		t.Helper()
		cmd := exec.Command(rig.Need(t, "nsenter"), "--preserve-credentials", "--mount="+s.proc("ns/mnt"), rig.Command(t, "getty"), "--reload")
		if os.Geteuid() != 0 {
			cmd.Args = append([]string{cmd.Args[0], "--user=" + s.proc("ns/user")}, cmd.Args[1:]...)
		}
		if got := rig.Collect(t, cmd); got.Status != 0 {
			t.Fatal(got)
		}
	}
	reload() // with nothing new to show
	s.Type("a")
	s.Shows("a")
	rig.Check(t, os.WriteFile(s.inside("/run/issue"), []byte("news\n"), 0o644))
	reload() // while somebody types
	s.Type("b\x15")
	s.Shows("b\b \b\b \b\r\nnews\r\n")
}

func TestIdleAtThePrompt(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE")
	s.Expect("login: $")
	s.process.AwaitIdle()
}

func TestOthersOutputWhileGettyWaits(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE --gettytab", file(t, `default:lm=\n\rlogin\: :`))
	s.Shows("\n\rlogin: ")
	s.Type("a")
	s.Shows("a")
	_, err := s.Slave.WriteString("one\ntwo\n")
	rig.Check(t, err)
	s.Shows("one\r\ntwo\r\n")
}
