package session

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Service is more work for a leader. It is called on the thread that then starts
// the command, with [Spec.Service] and the leader's own opening of the terminal. Unless it
// fails, the leader calls stop before it exits.
type Service func(parent channel.End, terminal int) (stop func(), err error)

// Lead returns at once, unless this process was started to lead a session or to wait at a [Gate].
func Lead(service Service) {
	waitAtGate()
	spec, parent, ok := decode(os.Args)
	if !ok {
		return
	}
	unix.CloseOnExec(int(parent))
	l := &leader{service: service, spec: spec, parent: parent, parentID: os.Getppid(), stopService: func() {}}
	if err := l.start(); err != nil {
		l.stopService()
		parent.Send(failure(err))
		os.Exit(1)
	}
	go l.awaitRelease()
	if spec.Place == HeadOfSession {
		proc.ShedPages()
	}
	l.reap()
	l.stopService()
	os.Exit(0)
}

// A leader is the command's parent. It lives until it has no children left.
type leader struct {
	service     Service
	spec        Spec
	parent      channel.End
	parentID    int
	stopService func()

	command  int
	terminal int         // an opening of our own
	ended    atomic.Bool // the command has ended
	stopped  bool        // the parent has been told that the command has stopped
}

func (l *leader) start() error {
	if err := l.attach(); err != nil {
		return err
	}
	for sig := syscall.Signal(1); sig <= sigstate.Last; sig++ {
		// With SIGCHLD ignored there would be no status to wait for.
		if l.spec.Signals.Ignored.Has(sig) && sig != unix.SIGCHLD {
			signal.Ignore(sig)
		}
	}
	// The signal mask and the trap belong to one thread, which ends with its
	// goroutine. The main thread cannot end, so it is kept out of this.
	runtime.LockOSThread()
	result := make(chan error)
	go func() {
		runtime.LockOSThread()
		result <- l.startCommand()
	}()
	if err := <-result; err != nil {
		return err
	}
	signal.Ignore(unix.SIGHUP, unix.SIGINT, unix.SIGQUIT, unix.SIGTERM, unix.SIGTTOU)
	if null, err := unix.Open(os.DevNull, unix.O_RDWR, 0); err == nil {
		_ = moveTo(null, 0, 1, 2) // so that the command's last close of them can be seen
	}
	l.parent.Send(numberMessage(started, uint32(l.command)))
	return nil
}

// awaitRelease hangs the command up when the parent has released the session, or died.
func (l *leader) awaitRelease() {
	_, _ = (&channel.Receiver{End: l.parent}).Receive()
	if !l.ended.Load() {
		hangUp(-l.command)
	}
}

func hangUp(pid int) {
	_ = unix.Kill(pid, unix.SIGHUP)
	_ = unix.Kill(pid, unix.SIGCONT)
}

// attach takes the controlling terminal, and puts the standard descriptors in place.
func (l *leader) attach() (err error) {
	t := l.spec.Terminals
	l.terminal = t.leaders
	unix.CloseOnExec(l.terminal)
	if l.hasTerminal() {
		err = unix.IoctlSetInt(l.terminal, unix.TIOCSCTTY, 0)
	}
	standard := []int{0, 1}
	if l.spec.Place == OurJob {
		standard = standard[1:]
	}
	if err := errors.Join(err, moveTo(t.standard, standard...), moveTo(t.errors, 2)); err != nil {
		return fmt.Errorf("cannot give the command its terminal: %w", err)
	}
	return nil
}

// hasTerminal reports whether the leader is to lead the session that the terminal controls.
func (l *leader) hasTerminal() bool { return l.spec.Place == NewSession }

func moveTo(fd int, numbers ...int) (err error) {
	for _, number := range numbers {
		err = errors.Join(err, unix.Dup3(fd, number, 0))
	}
	return errors.Join(err, unix.Close(fd))
}

func (l *leader) startCommand() (err error) {
	if l.spec.Service != 0 {
		unix.CloseOnExec(int(l.spec.Service))
		stop, err := l.service(l.spec.Service, l.terminal)
		if err != nil {
			return err
		}
		l.stopService = stop
	}
	sigstate.SetMask(l.spec.Signals.Blocked)
	l.command, err = spawn(l.spec)
	return err
}

// reap returns when nobody needs the leader any more.
func (l *leader) reap() {
	for {
		var ws unix.WaitStatus
		pid, err := unix.Wait4(-1, &ws, unix.WUNTRACED|unix.WCONTINUED, nil)
		switch {
		case errors.Is(err, unix.EINTR):
		case err != nil:
			return
		case pid != l.command || l.ended.Load():
			// An adopted job has no shell left, and is treated as the kernel
			// treats an orphaned one.
			if session, _ := unix.Getsid(pid); ws.Stopped() && l.ended.Load() && session == os.Getpid() {
				hangUp(pid)
			}
		case ws.Continued():
			l.wakeParent()
		case ws.Stopped():
			l.stopped = true
			l.parent.Send(numberMessage(status, uint32(ws)))
		default:
			l.finish(ws)
			l.wakeParent()
		}
	}
}

// wakeParent continues a parent that may have stopped because the command did.
func (l *leader) wakeParent() {
	if l.stopped && os.Getppid() == l.parentID && l.hasTerminal() {
		_ = unix.Kill(l.parentID, unix.SIGCONT)
	}
	l.stopped = false
}

// finish reports the command's end. What it leaves in the background goes on running,
// as it would without us: by taking the foreground the leader keeps the kernel's SIGHUP
// away from it.
func (l *leader) finish(ws unix.WaitStatus) {
	l.ended.Store(true)
	_ = unix.IoctlSetPointerInt(l.terminal, unix.TIOCSPGRP, os.Getpid())
	if remain := reapEnded(); !remain {
		l.parent.Send(numberMessage(lastStatus, uint32(ws)))
		return
	}
	releaseInherited()
	l.parent.Send(numberMessage(status, uint32(ws)))
}

// reapEnded collects the children that have ended, and reports whether others remain.
func reapEnded() bool {
	for {
		if pid, err := unix.Wait4(-1, nil, unix.WNOHANG, nil); pid <= 0 {
			return err == nil
		}
	}
}

// releaseInherited gives up the directory and the inherited descriptors, so that a
// leader that stays for a daemon's sake keeps no pipe open and no file system busy.
func releaseInherited() {
	_ = os.Chdir("/")
	entries, _ := os.ReadDir("/proc/self/fd")
	for _, entry := range entries {
		fd, _ := strconv.Atoi(entry.Name())
		if flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil && flags&unix.FD_CLOEXEC == 0 {
			_ = unix.Close(fd)
		}
	}
}
