//go:build linux

package getty_test

import (
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func (s *session) shows(name, pattern string) {
	s.t.Helper()
	if text, err := os.ReadFile(s.proc(name)); !regexp.MustCompile(pattern).Match(text) {
		s.t.Errorf("%s does not match %q: %s %v", name, pattern, text, err)
	}
}

func TestWhatLoginInherits(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `exec 7</dev/null; ulimit -Sn 500; WRAPPER='env --ignore-signal --block-signal=HUP,USR1,ALRM,WINCH'`
	s.start("LINE --nice 3 --chdir /run").logIn("alice\r")
	s.Type("ready\r")
	s.Shows("ready\r\nready\r\n")
	s.shows("status", `SigBlk:\t0+\nSigIgn:\t0+\n`)
	s.shows("limits", `open files +500 `)
	for _, fd := range []string{"0", "1", "2"} {
		s.shows("fdinfo/"+fd, `flags:\t0(100|)00?2\n`)
	}
	fds, _ := os.ReadDir(s.proc("fd"))
	dir, _ := os.Readlink(s.proc("cwd"))
	ours, _ := unix.Getpriority(unix.PRIO_PROCESS, 0)
	theirs, _ := unix.Getpriority(unix.PRIO_PROCESS, s.process.Process.Pid)
	p, _ := proc.Read(s.process.Process.Pid)
	if len(fds) != 3 || dir != "/run" || theirs != max(1, ours-3) || p.Session != p.ID || p.Foreground != p.ID {
		t.Errorf("descriptors %v, directory %s, priority %d, %+v", fds, dir, theirs, p)
	}
}

// An interactive shell makes each job a group's leader, which cannot call setsid.
func TestStartedAsAJob(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `set -- bash -c 'set -m; "$@" & wait' - "$@"`
	s.start("LINE").logIn("alice\r")
	if session, err := unix.IoctlGetUint32(int(s.Master.Fd()), unix.TIOCGSID); err != nil || int(session) == s.process.Process.Pid {
		t.Error(session, err)
	}
}

func TestHangUpRevokes(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		rig.Skip(t, "root")
	}
	for _, line := range []string{"LINE", "-"} {
		s := newSession(t)
		rig.Check(t, os.Chmod(s.Slave.Name(), 0o666))
		s.start("-R -s 300,1200 " + line).logIn("alice\r")
		s.has("38400")
		info, _ := os.Stat(s.Slave.Name())
		if _, err := s.Slave.WriteString("x"); !errors.Is(err, unix.EIO) || (info.Mode().Perm() == 0o620) != (line == "LINE") {
			t.Errorf("%s: an older descriptor gives %v, and the mode is %v", line, err, info.Mode())
		}
	}
}

func TestLoginRecords(t *testing.T) {
	t.Parallel()
	s := newSession(t)
	s.setUp = `printf '[5] [%05d] [T0  ] [] [] [] [0.0.0.0] [2020-01-01T00:00:00,000000+00:00]\n' $$ | sed 's/\[\]/[ ]/g' | utmpdump -r >/run/utmp 2>/dev/null; printf torn >/var/log/wtmp`
	s.start("LINE -H far").Expect("login: $")
	line := strings.TrimPrefix(s.Slave.Name(), "/dev/")
	for _, c := range [][]string{
		{`^LOGIN +` + line + ` .* id=T0\n$`, rig.Need(t, "who"), "-al", s.inside("/run/utmp")},
		{`^\[6\] .*LOGIN.*` + line + `.*far.*\n$`, rig.Need(t, "utmpdump"), s.inside("/var/log/wtmp")},
	} {
		if got := rig.Run(t, "", c[1:]...); !regexp.MustCompile(c[0]).MatchString(got.Stdout) {
			t.Errorf("%s: %v", c[1], got)
		}
	}
}

func TestSttySetsTheSize(t *testing.T) {
	t.Parallel()
	s := start(t, "LINE --stty", "rows 50 cols 132")
	s.logIn("al\r")
	if size, _ := termios.GetSize(s.Master); size != (termios.Size{Rows: 50, Columns: 132}) {
		t.Error(size)
	}
}

// Root in a container cannot take a terminal from another session, nor hang it up.
func TestWithoutTheRightToTakeTheLine(t *testing.T) {
	t.Parallel()
	rig.Need(t, "setpriv")
	for _, line := range []string{"LINE", "-R -"} {
		s := newSession(t)
		s.Start("sleep", "100")
		s.setUp = "WRAPPER='setpriv --bounding-set -sys_admin --inh-caps -sys_admin'"
		s.start(line).stderr.Expect("no job control")
		if got := s.logIn("al\r"); !strings.Contains(got, "<al>") {
			t.Errorf("%s: %s", line, got)
		}
	}
}
