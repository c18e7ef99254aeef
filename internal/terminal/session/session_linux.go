// Package session runs a command in a new session on a terminal.
//
// The command is not the session's leader, since the kernel will not stop a
// leader for ^Z. A second copy of this executable takes that part: it starts
// the command, reports on it over a socket, and adopts its orphans. So a
// program that uses this package calls [Lead] first thing in main.
package session

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/terminal/trap"
)

// A Spec says what to run.
type Spec struct {
	// The paths of the controlling terminal with descriptors 0 and 1, and of descriptor 2.
	Terminal, ErrorTerminal string

	Program string // looked for in PATH
	Args    []string
	Signals sigstate.State
	Trap    bool // whether to trap terminal ioctls
	// Leads makes the command lead the session after all. Then ^Z cannot stop it.
	Leads bool
}

// A Session is a running command.
type Session struct {
	// PID is the command's id, and that of its process group.
	PID int
	// Listener receives the trapped calls, if any, until Close.
	Listener *trap.Listener

	leader  int
	socket  int
	lingers bool // the leader has yet to see some process end

	notedCall uint64
}

// An ExecError says that the command could not be started.
type ExecError struct {
	Reason   string
	NotFound bool
}

func (e *ExecError) Error() string { return e.Reason }

// Start runs the command. It inherits the environment, and every descriptor
// above 2 that this process inherited.
func Start(spec Spec) (*Session, error) {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_SEQPACKET|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, fmt.Errorf("socketpair: %w", err)
	}
	s := &Session{socket: pair[0], lingers: true}
	s.leader, err = startLeader(pair[1], spec)
	_ = unix.Close(pair[1])
	if err != nil {
		s.Close()
		return nil, fmt.Errorf("cannot start the session leader: %w", err)
	}
	m, err := receive(s.socket)
	switch {
	case err != nil:
	case m.kind == started:
		s.PID = int(m.value)
		if m.fd >= 0 {
			s.Listener = &trap.Listener{FD: m.fd}
		}
		return s, nil
	case m.kind == notFound || m.kind == notRunnable:
		err = &ExecError{Reason: m.text, NotFound: m.kind == notFound}
	default:
		err = errors.New(m.text)
	}
	s.lingers = false
	s.Close()
	return nil, err
}

// startLeader hands the socket over under its own number, so that it cannot
// displace a descriptor that the user has opened for the command.
func startLeader(socket int, spec Spec) (int, error) {
	self := "/proc/self/exe"
	if unix.Access(self, unix.X_OK) != nil {
		self, _ = exec.LookPath(os.Args[0])
	}
	if _, err := unix.FcntlInt(uintptr(socket), unix.F_SETFD, 0); err != nil {
		return 0, err
	}
	return syscall.ForkExec(self, spec.encode(socket), &syscall.ProcAttr{
		Env: os.Environ(), Files: []uintptr{0, 1, 2}, Sys: &syscall.SysProcAttr{Setsid: true},
	})
}

// Leader returns the id of our other process.
func (s *Session) Leader() int { return s.leader }

// SetForeground has the leader, as a member of the session, give the terminal to
// a process group and reply to the call that asked for that.
func (s *Session) SetForeground(call *trap.Call, group int) {
	send(s.socket, message{kind: foreground, value: uint32(group), text: strconv.FormatUint(call.ID(), 10)})
}

// Received keeps the leader informed of roughly which calls are being answered,
// so that it can release their callers if we end first.
func (s *Session) Received(call *trap.Call) {
	if call.ID()-s.notedCall >= noteEvery {
		s.notedCall = call.ID()
		send(s.socket, message{kind: recentCall, text: strconv.FormatUint(call.ID(), 10)})
	}
}

// FD polls as readable when Wait would not block.
func (s *Session) FD() int { return s.socket }

// Wait returns the next stop of the command, or its end.
func (s *Session) Wait() (unix.WaitStatus, error) {
	m, err := receive(s.socket)
	if err != nil {
		return 0, err
	}
	s.lingers = m.kind != lastStatus
	return unix.WaitStatus(m.value), nil
}

// Release has the leader hang up the command, if it is still running, and answer
// the trapped calls from now on. Wait goes on working.
func (s *Session) Release() { _ = unix.Shutdown(s.socket, unix.SHUT_WR) }

// Close releases the session and stops listening to it.
func (s *Session) Close() {
	if s.Listener != nil {
		_ = unix.Close(s.Listener.FD)
	}
	_ = unix.Close(s.socket)
	for !s.lingers {
		if _, err := unix.Wait4(s.leader, nil, 0, nil); !errors.Is(err, unix.EINTR) {
			return
		}
	}
}
