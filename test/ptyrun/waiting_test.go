//go:build linux

package ptyrun_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/rig"
)

func (p *probe) pid() int {
	p.t.Helper()
	pid, err := strconv.Atoi(p.do("pid", 0, 0, ""))
	rig.Check(p.t, err)
	return pid
}

// awaitTrapped waits until a thread of the process is held in a trapped call.
func awaitTrapped(t *testing.T, pid int) {
	t.Helper()
	rig.Until(t, "the call is waiting", func() bool {
		channels, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/wchan", pid))
		return slices.ContainsFunc(channels, func(path string) bool {
			name, _ := os.ReadFile(path)
			return strings.Contains(string(name), "seccomp")
		})
	})
}

// awaitReceived waits until the leader is asleep. A signal before then would be the
// kernel's to act on, and not ours.
func awaitReceived(t *testing.T, pid int) {
	t.Helper()
	session, err := unix.Getsid(pid)
	rig.Check(t, err)
	leader := proc.Process{ID: session}
	rig.Until(t, "the call has been received", func() bool {
		return !slices.ContainsFunc(leader.Threads(), func(id int) bool {
			thread, _ := proc.Read(id)
			return thread.State != 'S'
		})
	})
}

// startDrain begins a call that waits for output which will not leave until ^Q is typed.
func startDrain(t *testing.T, request uint32, prepare func(*probe)) (p *probe, pid int) {
	p = startProbe(t, "--dialect bsd")
	p.order("catch", int(unix.SIGALRM))
	prepare(p)
	pid = p.pid()
	settings := p.ioctl(unix.TCGETS, strings.Repeat("\x00", 64))
	p.enter("\x13")
	p.write("held")
	p.begin("ioctl", 0, request, settings)
	awaitTrapped(t, pid)
	awaitReceived(t, pid)
	return p, pid
}

func TestASignalEndsACallThatWaits(t *testing.T) {
	t.Parallel()
	for name, prepare := range map[string]func(*probe){
		"the only thread":                     func(*probe) {},
		"a thread that outlives the main one": func(p *probe) { p.order("thread", 1) },
	} {
		for _, request := range []uint32{unix.TCSBRK, unix.TCSETSW, uint32(sgtty.TIOCDRAIN)} {
			p, pid := startDrain(t, request, prepare)
			rig.Check(t, unix.Kill(pid, unix.SIGALRM))
			if _, errno := p.finish(); errno != unix.EINTR {
				t.Errorf("%s, request %#x: %v", name, request, errno)
			}
		}
	}
}

// The probe's handler for SIGINT asks for calls to be restarted. Linux does that for a
// change of settings, and never for tcdrain.
func TestAWaitingCallIsRestartedAsLinuxWould(t *testing.T) {
	t.Parallel()
	if strings.HasPrefix(runtime.GOARCH, "mips") {
		t.Skip("MIPS restarts no trapped call")
	}
	p, pid := startDrain(t, unix.TCSETSW, func(*probe) {})
	rig.Check(t, unix.Kill(pid, unix.SIGINT))
	rig.Until(t, "the signal is handled", func() bool { certain, _ := proc.Interruption(pid); return !certain })
	p.Type("\x11")
	if _, errno := p.finish(); errno != 0 {
		t.Errorf("tcsetattr gave %v", errno)
	}
	p.awaitSignals("SIGINT")

	p, pid = startDrain(t, unix.TCSBRK, func(*probe) {})
	rig.Check(t, unix.Kill(pid, unix.SIGINT))
	if _, errno := p.finish(); errno != unix.EINTR {
		t.Errorf("tcdrain gave %v", errno)
	}
}

func TestASignalForAnotherThreadDoesNotEndTheWait(t *testing.T) {
	t.Parallel()
	p, pid := startDrain(t, unix.TCSETSW, func(p *probe) { p.order("thread", 0) })
	for range 20 {
		rig.Check(t, unix.Kill(pid, unix.SIGALRM)) // which the kernel gives to the main thread
		rig.Until(t, "the signal is handled", func() bool {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			return regexp.MustCompile(`ShdPnd:\t0+\n`).Match(status)
		})
	}
	p.Type("\x11")
	if _, errno := p.finish(); errno != 0 {
		t.Errorf("tcsetattr gave %v", errno)
	}
}

// The kernel discards SIGTTOU for process 1, and tries its call again until it is in the foreground.
func TestProcess1WaitsForTheForeground(t *testing.T) {
	t.Parallel()
	rig.NeedRoot(t)
	inEveryMode(t, func(t *testing.T, mode string) {
		term := rig.NewTerminal(t)
		term.Start(ptyrun(t, mode+" env -C "+t.TempDir()+" ENV=", "PS1=% ", rig.Need(t, "dash"), "-i")...)
		term.Expect("% ")
		term.Type(rig.Need(t, "unshare") + " -pf stty erase x & until jobs >jobs; grep -q Stopped jobs; do :; done; fg; echo status $?; stty\r")
		term.Expect(`(?s)status 0\r\n.*erase = x`)
	})
}

func TestCallsAreAnsweredWhilePtyrunIsSuspended(t *testing.T) {
	t.Parallel()
	const other = 8
	second := rig.NewTerminal(t)
	// The probe is a daemon, and its parent the command.
	p := startProbe(t, "--dialect bsd")
	job := p.pid()
	p.order("fork", 0)
	p.leaveSession()
	daemon := p.pid()
	p.do("open", other, 0, second.Slave.Name())
	before := p.ioctl(unix.TCGETS, strings.Repeat("\x00", 64))
	rig.Check(t, unix.Kill(job, unix.SIGSTOP))
	rig.Until(t, "ptyrun has stopped", func() bool {
		state, _ := proc.Read(p.process.Process.Pid)
		return state.State == 'T'
	})

	p.fails(other, unix.TCGETS, "", 0)
	p.fails(other, sgtty.TIOCGETP, sixBytes, 0)
	p.fails(3, unix.TIOCINQ, cInt(0), 0)
	if got := p.ioctl(unix.TCGETS, strings.Repeat("\x00", 64)); got != before {
		t.Errorf("our own terminal has %q, and had %q", got, before)
	}
	params := p.sgttyb()
	params.Erase = '%'
	p.ioctl(sgtty.TIOCSETP, wire(params))
	if got := p.sgttyb(); got != params {
		t.Errorf("a change reads back as %+v", got)
	}

	// A call on the wires has to wait, but not past a signal.
	p.order("catch", int(unix.SIGALRM))
	for _, c := range []struct {
		end  func()
		want syscall.Errno
	}{
		{func() { rig.Check(t, unix.Kill(daemon, unix.SIGALRM)) }, unix.EINTR},
		{func() { p.process.Signal(unix.SIGCONT) }, 0},
	} {
		p.begin("ioctl", 0, uint32(sgtty.TIOCCDTR), "")
		awaitTrapped(t, daemon)
		c.end()
		if _, errno := p.finish(); errno != c.want {
			t.Fatalf("the call gave %v, want %v", errno, c.want)
		}
	}
	if got := p.sgttyb(); got != params {
		t.Errorf("the settings are %+v", got)
	}
}

func TestCallsOnOtherFilesAreAnsweredAfterSIGSTOP(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect linux")
	p.process.Signal(unix.SIGSTOP)
	p.fails(3, unix.TCGETS, "", unix.ENOTTY)
	p.fails(3, sgtty.FIONREAD, cInt(0), 0)
}
