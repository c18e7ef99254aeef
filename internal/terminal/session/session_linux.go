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
	"io"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Spec says what to run.
type Spec struct {
	// Terminals are closed here once they have been handed over.
	Terminals Terminals

	Program string // looked for in PATH
	Args    []string
	Signals sigstate.State
	// Service, if not 0, is given to the leader's [Service]. Start closes it here.
	Service channel.End
	// Prepare is called when such a leader exists, to tell the Service what it needs. If it
	// fails, it must make the Service fail too.
	Prepare func() error
	Place   Place

	// job is our process group. It is 0 if that was made outside our PID namespace.
	job int
}

// A Place says in which session and job the command runs.
type Place uint8

// The places.
const (
	// NewSession makes it the foreground job of the leader's session.
	NewSession Place = iota
	// HeadOfSession makes it lead a session after all. Then ^Z cannot stop it.
	HeadOfSession
	// OurJob puts it in our own process group, as a [Child] would be. The leader is still
	// its parent, for the Service's sake.
	OurJob
)

// A Session is a running command.
type Session struct {
	// PID is the command's id, and that of its process group.
	PID int

	leader   int
	channel  channel.End
	receiver channel.Receiver
	lingers  bool // the leader has yet to see some process end
	killed   bool // a signal has ended the command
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
	ours, theirs, err := channel.New()
	if err != nil {
		return nil, err
	}
	s := &Session{channel: ours, receiver: channel.Receiver{End: ours}, lingers: true}
	s.leader, err = startLeader(theirs, spec)
	if err != nil {
		s.Close()
		return nil, fmt.Errorf("cannot start the session leader: %w", err)
	}
	var m channel.Message
	if spec.Service != 0 {
		err = spec.Prepare()
	}
	if err == nil {
		m, err = s.receive()
	}
	switch {
	case err != nil:
	case m.Kind == started:
		s.PID = int(numberIn(m))
		return s, nil
	default:
		err = failureIn(m)
	}
	s.lingers = false
	s.Close()
	return nil, err
}

// startLeader hands the descriptors over under their own numbers, so that they cannot
// displace a descriptor that the user has opened for the command.
func startLeader(parent channel.End, spec Spec) (int, error) {
	for _, fd := range append(spec.Terminals.all(), int(parent), int(spec.Service)) {
		if fd != 0 {
			defer func() { _ = unix.Close(fd) }()
			keepOnExec(fd)
		}
	}
	// A group that has no id here cannot be joined, only inherited. So in that case the
	// leader stays in ours until it has started the command.
	spec.job = unix.Getpgrp()
	apart := &syscall.SysProcAttr{Setsid: spec.Place != OurJob, Setpgid: spec.Place == OurJob && spec.job != 0}
	return syscall.ForkExec(ownExecutable(), spec.encode(parent), &syscall.ProcAttr{Env: os.Environ(), Files: []uintptr{0, 1, 2}, Sys: apart})
}

func keepOnExec(fd int) {
	_, _ = unix.FcntlInt(uintptr(fd), unix.F_SETFD, 0) // which cannot fail on an open descriptor
}

func ownExecutable() string {
	const self = "/proc/self/exe"
	if unix.Access(self, unix.X_OK) == nil {
		return self
	}
	path, _ := exec.LookPath(os.Args[0]) // without which the exec fails, and says so
	return path
}

func (s *Session) receive() (channel.Message, error) {
	m, err := s.receiver.Receive()
	if errors.Is(err, io.EOF) {
		err = errors.New("the session leader was killed")
	}
	return m, err
}

// Leader returns the id of our other process.
func (s *Session) Leader() int { return s.leader }

// FD polls as readable when Wait would not block.
func (s *Session) FD() int { return int(s.channel) }

// Wait returns the next stop of the command, or its end.
func (s *Session) Wait() (unix.WaitStatus, error) {
	m, err := s.receive()
	if err != nil {
		return 0, err
	}
	s.lingers = m.Kind != lastStatus
	status := unix.WaitStatus(numberIn(m))
	s.killed = status.Signaled()
	return status, nil
}

// Leftovers returns the rest of the job of a command that has ended.
func (s *Session) Leftovers() []proc.Process {
	if err := unix.Kill(-s.PID, 0); errors.Is(err, unix.ESRCH) { // as is usual, which saves the search
		return nil
	}
	return proc.Group(s.PID)
}

// Release has the leader hang up the command, if it is still running. Wait goes on working.
func (s *Session) Release() { s.channel.StopSending() }

// Close releases the session and stops listening to it. The job of a command that was
// killed is hung up, since nobody meant it to go on alone.
func (s *Session) Close() {
	if s.killed {
		hangUp(-s.PID)
	}
	s.channel.Close()
	for !s.lingers {
		if _, err := unix.Wait4(s.leader, nil, 0, nil); !errors.Is(err, unix.EINTR) {
			return
		}
	}
}
