//go:build linux

package getty_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// startShared starts a getty whose lock directory has a file with the given text, if any.
func startShared(t *testing.T, lock string) *session {
	s := newSession(t)
	s.setUp = "mkdir /run/lock"
	if lock != "" {
		s.setUp += fmt.Sprintf("; printf '%s' >%s", lock, s.lockFile())
	}
	return s.start("--share-line LINE 9600")
}

func (s *session) lockFile() string { return "/run/lock/LCK.." + filepath.Base(s.Slave.Name()) }

func (s *session) lockOwner() string {
	text, _ := os.ReadFile(s.inside(s.lockFile()))
	return strings.TrimSpace(string(text))
}

// dialOut opens the line as another program would.
func (s *session) dialOut() *os.File {
	f, err := os.OpenFile(s.Slave.Name(), os.O_RDWR|unix.O_NOCTTY, 0)
	rig.Check(s.t, err)
	s.t.Cleanup(func() { _ = f.Close() })
	return f
}

func tryFlock(f *os.File) bool { return unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB) == nil }

func TestASharedLineIsLeftAloneWhileItIsLocked(t *testing.T) {
	t.Parallel()
	s := startShared(t, fmt.Sprintf("%10d\\n", os.Getpid()))
	s.stderr.Expect("is locked")
	s.has("38400, icanon")
	if said := s.Rest(); said != "" {
		t.Errorf("getty has sent %q", said)
	}
	rig.Check(t, os.Remove(s.inside(s.lockFile())))
	s.logIn("al\r")
	if s.lockOwner() != fmt.Sprint(s.process.Process.Pid) || tryFlock(s.dialOut()) {
		t.Errorf("during the session the lock is %q's, or the flock is free", s.lockOwner())
	}
	if session, err := unix.IoctlGetUint32(int(s.Master.Fd()), unix.TIOCGSID); err != nil || int(session) != s.process.Process.Pid {
		t.Error("login has no controlling terminal:", session, err)
	}
}

func TestAStaleLockIsIgnored(t *testing.T) {
	t.Parallel()
	startShared(t, "2147483646").logIn("al\r")
}

func TestDialingOutWhileGettyPrompts(t *testing.T) {
	t.Parallel()
	for _, lock := range []string{"flock", "file"} {
		s := startShared(t, "")
		s.Expect("login: $")
		dialer := s.dialOut()
		if lock == "flock" {
			rig.Until(t, "getty gives the flock up", func() bool { return tryFlock(dialer) })
		} else {
			rig.Until(t, "getty gives the file up", func() bool { return s.lockOwner() == "" })
			rig.Check(t, os.WriteFile(s.inside(s.lockFile()), fmt.Append(nil, os.Getpid()), 0o644))
		}
		s.Change(func(m *termios.Settings) { m.InputSpeed, m.OutputSpeed = 2400, 2400 })
		s.Type("CONNECT")
		s.stderr.Expect("is locked")
		heard := make([]byte, 100)
		if n, err := dialer.Read(heard); string(heard[:n]) != "CONNECT" || s.Rest() != "" {
			t.Errorf("%s: the dialer has read %q, %v", lock, heard[:n], err)
		}
		s.has("2400")
		_, _ = os.Remove(s.inside(s.lockFile())), dialer.Close()
		s.logIn("al\r")
		s.has("9600")
	}
}

func TestADialOutThatGettyDidNotHear(t *testing.T) {
	t.Parallel()
	s := startShared(t, "")
	s.Expect("login: $")
	dialer := s.dialOut()
	rig.Until(t, "getty gives the flock up", func() bool { return tryFlock(dialer) })
	s.Change(func(m *termios.Settings) { m.InputSpeed, m.OutputSpeed = 2400, 2400 })
	rig.Check(t, dialer.Close())
	s.Expect("login: $")
	s.has("9600")
}

func TestEndingGettyLeavesADialOutAlone(t *testing.T) {
	t.Parallel()
	s := startShared(t, "")
	s.Expect("login: $")
	dialer := s.dialOut()
	rig.Until(t, "getty gives the flock up", func() bool { return tryFlock(dialer) })
	s.Change(func(m *termios.Settings) { m.InputSpeed, m.OutputSpeed = 2400, 2400 })
	s.process.Signal(unix.SIGTERM)
	s.process.Wait()
	s.has("2400, -icanon")
}
