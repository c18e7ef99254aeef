//go:build linux

package rig

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// Patience bounds every wait. Only a failing test uses it up.
const Patience = 60 * time.Second

// Until waits for a condition that gives no event to wait on.
func Until(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(Patience); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("timed out waiting until %s", what)
		}
	}
}

// A Process is a command that is killed at the end of the test, if need be.
type Process struct {
	*exec.Cmd
	t    testing.TB
	done chan struct{}
}

// Start starts cmd in a session of its own, away from the user's terminal.
func Start(t testing.TB, cmd *exec.Cmd) *Process {
	t.Helper()
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Setsid = true
	Check(t, cmd.Start())
	p := &Process{cmd, t, make(chan struct{})}
	go func() {
		_ = cmd.Wait()
		close(p.done)
	}()
	t.Cleanup(func() { _ = cmd.Process.Kill() })
	return p
}

// Ended reports whether the process has ended.
func (p *Process) Ended() bool {
	select {
	case <-p.done:
		return true
	default:
		return false
	}
}

// Wait returns the exit status, or minus the signal that ended the process.
func (p *Process) Wait() int {
	p.t.Helper()
	select {
	case <-p.done:
	case <-time.After(Patience):
		p.t.Fatalf("%q did not end", p.Args)
	}
	if status, ok := p.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return -int(status.Signal())
	}
	return p.ProcessState.ExitCode()
}

// Signal sends sig.
func (p *Process) Signal(sig syscall.Signal) {
	p.t.Helper()
	Check(p.t, p.Process.Signal(sig))
}

// AwaitIdle waits until no thread of the process has woken for a while.
func (p *Process) AwaitIdle() {
	p.t.Helper()
	wakings := func() (counts string) {
		threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/status", p.Process.Pid))
		for _, path := range threads {
			status, _ := os.ReadFile(path)
			_, switches, _ := strings.Cut(string(status), "voluntary_ctxt_switches")
			counts += switches
		}
		return counts
	}
	Until(p.t, "the process is idle", func() bool {
		before := wakings()
		time.Sleep(time.Second)
		return before != "" && wakings() == before
	})
}

// A Result is how a command ended. Status is as [Process.Wait] gives it.
type Result struct {
	Stdout, Stderr string
	Status         int
}

func (r Result) String() string {
	return fmt.Sprintf("status %d, stdout %.500q, stderr %.500q", r.Status, r.Stdout, r.Stderr)
}

// Run runs a command between pipes.
func Run(t testing.TB, input string, argv ...string) Result {
	t.Helper()
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin = strings.NewReader(input)
	return Collect(t, cmd)
}

// Collect runs cmd, and gathers the output that has not been given a place.
func Collect(t testing.TB, cmd *exec.Cmd) Result {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	if cmd.Stderr == nil {
		cmd.Stderr = &stderr
	}
	status := Start(t, cmd).Wait()
	return Result{stdout.String(), stderr.String(), status}
}

// Unprivileged makes cmd run as an ordinary user, if the test runs as root.
func Unprivileged(cmd *exec.Cmd) *exec.Cmd {
	if os.Geteuid() == 0 {
		const nobody = 65534
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		cmd.Dir = "/"
	}
	return cmd
}
