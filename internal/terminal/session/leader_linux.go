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

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Service is what a program does about terminal ioctls in its leaders.
type Service struct {
	// Requests lists the requests to trap.
	Requests func() []uint32
	// Answer serves the processes that outlive the session.
	Answer func(*trap.Call)
}

// Lead returns at once, unless this process was started to lead a session.
func Lead(service Service) {
	spec, socket, ok := decode(os.Args)
	if !ok {
		return
	}
	unix.CloseOnExec(socket)
	l := &leader{Service: service, spec: spec, socket: socket, parent: os.Getppid()}
	if err := l.start(); err != nil {
		send(socket, failure(err))
		os.Exit(1)
	}
	go l.outliveParent()
	if spec.Leads {
		proc.ShedPages()
	}
	l.reap()
	os.Exit(0)
}

type leader struct {
	Service
	spec     Spec
	socket   int
	parent   int
	command  int
	terminal int // an opening of our own
	listener *trap.Listener
	ended    atomic.Bool
	stopped  bool
}

func failure(err error) message {
	m := message{kind: failed, text: err.Error()}
	if execErr := (*ExecError)(nil); errors.As(err, &execErr) {
		m.kind = notRunnable
		if execErr.NotFound {
			m.kind = notFound
		}
	}
	return m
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
	// The mask and the trap belong to one thread, which ends with its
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
	_ = openAs(os.DevNull, 0, 1, 2) // so that the command's last close of them can be seen
	m := message{kind: started, value: uint32(l.command), fd: -1}
	if l.listener != nil {
		m.fd = l.listener.FD
	}
	send(l.socket, m)
	return nil
}

// attach takes the controlling terminal, and opens the standard descriptors.
func (l *leader) attach() (err error) {
	l.terminal, err = unix.Open(l.spec.Terminal, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err == nil && !l.spec.Leads {
		err = unix.IoctlSetInt(l.terminal, unix.TIOCSCTTY, 0)
	}
	if err = errors.Join(err, openAs(l.spec.Terminal, 0, 1, 2)); err == nil && l.spec.ErrorTerminal != l.spec.Terminal {
		err = openAs(l.spec.ErrorTerminal, 2)
	}
	if err != nil {
		return fmt.Errorf("cannot take %s as the controlling terminal: %w", l.spec.Terminal, err)
	}
	return nil
}

func openAs(path string, numbers ...int) error {
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	for _, number := range numbers {
		err = errors.Join(err, unix.Dup3(fd, number, 0))
	}
	return errors.Join(err, unix.Close(fd))
}

func (l *leader) startCommand() (err error) {
	if l.spec.Trap {
		// Yama lets a process look only into its descendants, so orphans must
		// stay in the family. It is also how we know when the last has gone.
		err = errors.Join(trap.CheckAccess(), unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0))
		if err == nil {
			l.listener, err = trap.Install(l.Requests())
		}
		if err != nil {
			return fmt.Errorf("cannot trap the command's terminal calls: %w", err)
		}
	}
	sigstate.SetMask(l.spec.Signals.Blocked)
	l.command, err = spawn(l.spec.Program, l.spec.Args, l.spec.Leads)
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
			send(l.socket, message{kind: status, value: uint32(ws)})
		default:
			l.finish(ws)
			l.wakeParent()
		}
	}
}

// wakeParent continues a parent that may have stopped because the command did.
func (l *leader) wakeParent() {
	if l.stopped && os.Getppid() == l.parent && !l.spec.Leads {
		_ = unix.Kill(l.parent, unix.SIGCONT)
	}
	l.stopped = false
}

// finish reports the command's end. What it leaves in the background after a
// normal exit goes on running, as it would without us: by taking the foreground
// the leader keeps the kernel's SIGHUP away from it.
func (l *leader) finish(ws unix.WaitStatus) {
	l.ended.Store(true)
	if ws.Signaled() {
		hangUp(-l.command)
	}
	_ = unix.IoctlSetPointerInt(l.terminal, unix.TIOCSPGRP, os.Getpid())
	if !hasChildren() {
		send(l.socket, message{kind: lastStatus, value: uint32(ws)})
		return
	}
	letGo()
	send(l.socket, message{kind: status, value: uint32(ws)})
}

func hasChildren() bool {
	for {
		if pid, err := unix.Wait4(-1, nil, unix.WNOHANG, nil); pid <= 0 {
			return err == nil
		}
	}
}

// letGo gives up the directory and the inherited descriptors, so that a leader
// that stays for a daemon's sake keeps no pipe open and no file system busy.
func letGo() {
	_ = os.Chdir("/")
	entries, _ := os.ReadDir("/proc/self/fd")
	for _, entry := range entries {
		fd, _ := strconv.Atoi(entry.Name())
		if flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); err == nil && flags&unix.FD_CLOEXEC == 0 {
			_ = unix.Close(fd)
		}
	}
}
