//go:build linux

package ptyrun_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// The descriptors of a trial's probe.
const (
	secondMasterFD = 5 + iota
	secondFD
	triedFD
	observerFD
)

const nobody = 65534

// A trial is a probe under ptyrun, which runs as root, and a second terminal. The
// probe forks a caller, and looks at the terminals when that has exited.
type trial struct {
	*probe
	ownPath, secondPath string
	// subject is the path of the terminal that the tried descriptor concerns.
	subject string
}

func (p *probe) order(verb string, number int) { p.t.Helper(); p.do(verb, 0, uint32(number), "") }

func (p *probe) open(fd int, path string, flags int) {
	p.t.Helper()
	p.do("open-with", fd, uint32(flags), path)
}

// leaveSession makes the caller lead a session that has no terminal.
func (p *probe) leaveSession() { p.order("setsid", 0) }

func (p *probe) takeSecondTerminal() {
	p.leaveSession()
	p.do("ioctl-value", secondFD, unix.TIOCSCTTY, "")
}

// enterBackground leaves the caller a job that SIGTTOU interrupts, and does not stop.
func (p *probe) enterBackground() {
	p.order("catch", int(unix.SIGTTOU))
	p.order("fork", 0)
	p.order("setpgid", 0)
}

func (tr *trial) takeLookAlike() {
	number, _ := strconv.Atoi(filepath.Base(tr.subject))
	tr.leaveSession()
	tr.order("look-alike", number)
}

type caller struct {
	name   string
	become func(*trial)
	forks  int // how often become forks
	// Most callers go on to be the user nobody.
	staysRoot, endsMainThread bool
}

var callers = []caller{
	{name: "root in the foreground", staysRoot: true, become: func(*trial) {}},
	{name: "root in a session of its own", staysRoot: true, become: func(tr *trial) { tr.leaveSession() }},
	{name: "root of a user namespace", staysRoot: true, become: func(tr *trial) {
		tr.leaveSession()
		tr.order("unshare", unix.CLONE_NEWUSER)
	}},
	{name: "in the foreground", become: func(*trial) {}},
	{name: "a thread that outlives the main one", endsMainThread: true, become: func(*trial) {}},
	{name: "in the background", forks: 1, become: func(tr *trial) { tr.enterBackground() }},
	{name: "in the background and ignoring SIGTTOU", forks: 1, become: func(tr *trial) {
		tr.enterBackground()
		tr.order("ignore", int(unix.SIGTTOU))
	}},
	{name: "in an orphaned group", forks: 1, become: func(tr *trial) { tr.order("fork-orphan", 0) }},
	{name: "in a session of its own", become: func(tr *trial) { tr.leaveSession() }},
	{name: "controlled by the second terminal", become: func(tr *trial) { tr.takeSecondTerminal() }},
	{name: "in the background of the second terminal", forks: 1, become: func(tr *trial) {
		tr.takeSecondTerminal()
		tr.enterBackground()
	}},
	{name: "controlled by a look-alike", become: (*trial).takeLookAlike},
	{name: "in the background of a look-alike", forks: 1, become: func(tr *trial) {
		tr.takeLookAlike()
		tr.enterBackground()
	}},
}

type descriptor struct {
	name   string
	second bool // it concerns the second terminal
	// One of these opens triedFD, before the caller has become what it is, or after.
	before, after func(*trial)
}

func opened(flags int) func(*trial) { return func(tr *trial) { tr.open(triedFD, tr.subject, flags) } }

func openedAs(path string) func(*trial) {
	return func(tr *trial) { tr.open(triedFD, path, unix.O_RDWR) }
}

func revoked(tr *trial) {
	tr.open(triedFD, tr.subject, unix.O_RDWR)
	tr.do("ioctl", triedFD, unix.TIOCVHANGUP, "")
	tr.open(secondFD, tr.secondPath, unix.O_RDWR)
	tr.open(observerFD, tr.subject, unix.O_RDWR)
}

var descriptors = []descriptor{
	{name: "ours", before: opened(unix.O_RDWR)},
	{name: "ours, only for writing", before: opened(unix.O_WRONLY)},
	{name: "ours with O_PATH", before: opened(unix.O_PATH)},
	{name: "ours, revoked", before: revoked},
	{name: "ours through dev tty", before: openedAs("/dev/tty")},
	{name: "dev tty with O_PATH", before: func(tr *trial) { tr.open(triedFD, "/dev/tty", unix.O_PATH) }},
	{name: "the caller's own through dev tty", after: func(tr *trial) { _, _ = tr.try("open", triedFD, 0, "/dev/tty") }},
	{name: "the second", second: true, before: opened(unix.O_RDWR)},
	{name: "the second, only for reading", second: true, before: opened(unix.O_RDONLY)},
	{name: "the second with O_PATH", second: true, before: opened(unix.O_PATH)},
	{name: "the second, revoked", second: true, before: revoked},
	{name: "a new master", before: openedAs("/dev/ptmx")},
	{name: "the null device", before: openedAs("/dev/null")},
	{name: "a pipe", before: func(tr *trial) { tr.open(triedFD, "/proc/self/fd/4", unix.O_WRONLY) }},
	{name: "closed"},
}

// startTrial runs the probe under argv, and returns when the caller is ready.
func startTrial(t *testing.T, argv []string, c caller, d descriptor) *trial {
	second := rig.NewTerminal(t)
	second.Change(func(s *termios.Settings) { s.Flags &^= termios.ICANON | termios.ECHO })
	cmd := command(append(argv, "--stty", quiet, probeProgram(t)))
	cmd.ExtraFiles = []*os.File{second.Master, second.Slave}
	tr := &trial{probe: startProbeAs(t, cmd), secondPath: second.Slave.Name()}
	tr.ownPath = tr.do("name", 0, 0, "")
	tr.subject = tr.ownPath
	if d.second {
		tr.subject = tr.secondPath
	}
	tr.open(observerFD, tr.subject, unix.O_RDWR)
	tr.do("ioctl", observerFD, unix.TIOCSTI, "a") // for a flush to remove
	if d.before != nil {
		d.before(tr)
	}
	tr.order("fork", 0)
	c.become(tr)
	if d.after != nil {
		d.after(tr)
	}
	if !c.staysRoot {
		tr.order("user", nobody)
	}
	if c.endsMainThread {
		tr.order("thread", 1)
	}
	return tr
}

// effects ends the caller, and describes what it has done to the terminal.
func (tr *trial) effects(c caller) string {
	for range 1 + c.forks {
		tr.order("exit", 0)
	}
	get := func(request uint32, size int) string {
		return tr.do("ioctl", observerFD, request, strings.Repeat("\x00", size))
	}
	return fmt.Sprintf("erase %q, input %q, size %q, exclusive %q",
		tr.linuxTermios(observerFD).Cc[unix.VERASE], get(unix.TIOCINQ, 4), get(unix.TIOCGWINSZ, 4), get(unix.TIOCGEXCL, 4))
}

// foreground returns the group that has the tried terminal, or else one that does not exist.
func (tr *trial) foreground() int {
	data, errno := tr.try("ioctl", triedFD, unix.TIOCGPGRP, cInt(0))
	if errno != 0 {
		return 1 << 30
	}
	return fromCInt(data)
}

func (tr *trial) askKernel(tw twin) syscall.Errno {
	for _, call := range tw.kernel {
		if errno := call.on(tr.probe, triedFD); errno != 0 {
			return errno
		}
	}
	return 0
}

// compare makes every request on a kernel's pty and on a dialect's. The dialect must
// agree with the kernel, except that it may refuse what mayRefuse says.
func compare(t *testing.T, wrapper []string, c caller, d descriptor, mayRefuse func(tw twin, own bool) bool) {
	kernel := startTrial(t, ptyrun(t, ""), c, d)
	dialect := startTrial(t, append(wrapper, ptyrun(t, "--dialect linux")...), c, d)
	_, notOwn := dialect.try("ioctl", triedFD, unix.TIOCMGET, cInt(0)) // only a dialect's terminal has wires
	kernelTwins := twins(t, kernel.foreground())
	for i, tw := range twins(t, dialect.foreground()) {
		if tw.name == "TIOCCONS" && c.staysRoot { // it would take this machine's console
			continue
		}
		got := tw.call.on(dialect.probe, triedFD)
		if got != 0 && (tw.kernel == nil || mayRefuse(tw, notOwn == 0)) {
			continue
		}
		if tw.needsWires && notOwn == 0 {
			kernelTwins[i].kernel = []ioctlCall{{number: unix.TIOCGEXCL}}
		}
		if want := kernel.askKernel(kernelTwins[i]); got != want || tw.kernel == nil {
			t.Errorf("%s (%#x) gave errno %d (%v), and the kernel %d (%v)", tw.name, tw.call.number, got, got, want, want)
		}
	}
	if got, want := dialect.effects(c), kernel.effects(c); got != want {
		t.Errorf("it left %s\nand the kernel %s", got, want)
	}
}

// statedLimit reports whether ttykit-tty(4) says that a request fails on another terminal.
func statedLimit(tw twin, d descriptor) bool {
	return strings.HasPrefix(tw.name, "TTYKIT") || tw.name == "TIOCSPGRP" ||
		(tw.name == "TIOCCONS" && d.name == "a new master") ||
		(tw.call.number == uint32(sgtty.TIOCSTI) && d.after != nil)
}

var everyPair = flag.Bool("every-pair", false, "try every caller with every descriptor, instead of with one in five")

func forPairs(t *testing.T, callers []caller, test func(*testing.T, caller, descriptor)) {
	rig.NeedRoot(t)
	for i, c := range callers {
		for j, d := range descriptors {
			if *everyPair || (i+j)%5 == 0 {
				t.Run(c.name+"/"+d.name, func(t *testing.T) {
					t.Parallel()
					test(t, c, d)
				})
			}
		}
	}
}

func TestEveryRequestIsJudgedAsTheKernelWould(t *testing.T) {
	t.Parallel()
	forPairs(t, callers, func(t *testing.T, c caller, d descriptor) {
		cannotBorrow := c.endsMainThread && !hasThreadPidfds()
		compare(t, nil, c, d, func(tw twin, own bool) bool { return !own && (statedLimit(tw, d) || (cannotBorrow && tw.old)) })
	})
}

// hasThreadPidfds reports whether the kernel has PIDFD_THREAD, which came with Linux 6.9.
func hasThreadPidfds() bool {
	pidfd, err := unix.PidfdOpen(os.Getpid(), unix.O_EXCL)
	return err == nil && unix.Close(pidfd) == nil
}

// Without pidfd_getfd less can be known, so more of the old requests are refused.
func TestASandboxLendsNoRights(t *testing.T) {
	t.Parallel()
	strangers := slices.DeleteFunc(slices.Clone(callers), func(c caller) bool {
		return c.name != "in the foreground" && c.name != "controlled by a look-alike"
	})
	forPairs(t, strangers, func(t *testing.T, c caller, d descriptor) {
		compare(t, []string{rig.CC(t, "testdata/sandbox.c")}, c, d, func(tw twin, own bool) bool { return !own && tw.old })
	})
}

func TestASecondTerminalInASandbox(t *testing.T) {
	t.Parallel()
	const byName, master = 8, 9
	other, log := rig.NewTerminal(t), filepath.Join(t.TempDir(), "log")
	p := startProbeAs(t, command(append([]string{rig.CC(t, "testdata/sandbox.c")}, ptyrun(t, "--trace "+log, probeProgram(t))...)))
	p.do("open", byName, 0, other.Slave.Name())
	p.do("ioctl", byName, uint32(sgtty.TIOCSETP), wire(sgtty.Sgttyb{InputSpeed: sgtty.B1200, OutputSpeed: sgtty.B1200}))
	if speed := other.Settings().OutputSpeed; speed != 1200 {
		t.Errorf("the other terminal has speed %d", speed)
	}
	p.do("open", master, 0, "/dev/ptmx")
	p.fails(master, sgtty.TIOCGETP, sixBytes, unix.ENOTTY)
	const why = "TIOCGETP = ENOTTY (the descriptor cannot be borrowed: pidfd_getfd: operation not permitted; only a pty"
	if text, _ := os.ReadFile(log); !strings.Contains(string(text), why) {
		t.Errorf("the trace has:\n%s", text)
	}
}
