//go:build linux

package rig

import (
	"os"
	"os/exec"
	"regexp"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Far is the far end of a line, where the test plays the user.
type Far struct {
	t    testing.TB
	fd   int
	seen []byte
}

// NewFar talks over fd, which it makes non-blocking.
func NewFar(t testing.TB, fd int) *Far {
	t.Helper()
	Check(t, unix.SetNonblock(fd, true))
	return &Far{t: t, fd: fd}
}

// Type sends keys, and keeps collecting output while the line is full.
func (f *Far) Type(keys string) {
	f.t.Helper()
	for deadline := time.Now().Add(Patience); keys != ""; {
		if n, _ := unix.Write(f.fd, []byte(keys)); n > 0 {
			keys = keys[n:]
		} else if !f.wait(unix.POLLIN|unix.POLLOUT, deadline) {
			f.t.Fatalf("%d typed bytes were never taken", len(keys))
		}
	}
}

// Expect waits for output that matches pattern, and consumes it. It returns all
// that came up to the end of the match, followed by the groups.
func (f *Far) Expect(pattern string) []string {
	f.t.Helper()
	return f.ExpectWithin(Patience, pattern)
}

// ExpectWithin is Expect for something that may take longer than [Patience].
func (f *Far) ExpectWithin(limit time.Duration, pattern string) []string {
	f.t.Helper()
	re := regexp.MustCompile(pattern)
	for deadline := time.Now().Add(limit); ; {
		if at := re.FindIndex(f.seen); at != nil {
			match := re.FindStringSubmatch(string(f.seen))
			match[0], f.seen = string(f.seen[:at[1]]), f.seen[at[1]:]
			return match
		}
		if !f.wait(unix.POLLIN, deadline) {
			f.t.Fatalf("waited for %q, and saw %q", pattern, f.seen)
		}
	}
}

// Next waits for n bytes of output, and consumes them.
func (f *Far) Next(n int) string {
	f.t.Helper()
	for deadline := time.Now().Add(Patience); len(f.seen) < n; {
		if !f.wait(unix.POLLIN, deadline) {
			f.t.Fatalf("waited for %d bytes, and saw %q", n, f.seen)
		}
	}
	next := string(f.seen[:n])
	f.seen = f.seen[n:]
	return next
}

// Shows checks that the next output is exactly want.
func (f *Far) Shows(want string) {
	f.t.Helper()
	if got := f.Next(len(want)); got != want {
		f.t.Fatalf("saw %q, want %q", got+f.Rest(), want)
	}
}

// Rest consumes the output that has arrived so far.
func (f *Far) Rest() string {
	f.collect()
	return f.Next(len(f.seen))
}

func (f *Far) wait(events int16, deadline time.Time) bool {
	var set poll.Set
	var ready int16
	set.Add(f.fd, events, &ready)
	set.Until(deadline)
	Check(f.t, set.Wait())
	arrived := f.collect()
	return arrived || (time.Now().Before(deadline) && ready&unix.POLLHUP == 0)
}

func (f *Far) collect() (some bool) {
	var buf [4096]byte
	for range 64 { // a flood has no end
		n, _ := unix.Read(f.fd, buf[:])
		if n <= 0 {
			break
		}
		f.seen, some = append(f.seen, buf[:n]...), true
	}
	return some
}

// A Terminal is a pty with the test at its keyboard.
type Terminal struct {
	*Far
	Master, Slave *os.File
}

// NewTerminal returns a pty of 24 rows and 80 columns.
func NewTerminal(t testing.TB) *Terminal {
	t.Helper()
	master, slave, err := pty.Open()
	Check(t, err)
	t.Cleanup(func() { _, _ = master.Close(), slave.Close() })
	Check(t, termios.SetSize(master, termios.Size{Rows: 24, Columns: 80}))
	return &Terminal{NewFar(t, int(master.Fd())), master, slave}
}

// Start runs a command that has this as its controlling terminal.
func (term *Terminal) Start(argv ...string) *Process {
	term.t.Helper()
	return term.Attach(exec.Command(argv[0], argv[1:]...))
}

// Attach is Start for a command that is already partly set up.
func (term *Terminal) Attach(cmd *exec.Cmd) *Process {
	term.t.Helper()
	cmd.Stdin = term.Slave
	if cmd.Stdout == nil {
		cmd.Stdout = term.Slave
	}
	if cmd.Stderr == nil {
		cmd.Stderr = term.Slave
	}
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Setctty = true
	return Start(term.t, cmd)
}

// Settings returns the pty's settings.
func (term *Terminal) Settings() termios.Settings {
	term.t.Helper()
	s, err := termios.Get(term.Master)
	Check(term.t, err)
	return s
}

// Change edits the pty's settings.
func (term *Terminal) Change(edit func(*termios.Settings)) {
	term.t.Helper()
	s := term.Settings()
	edit(&s)
	Check(term.t, termios.Set(term.Master, termios.Now, s))
}

// AwaitRaw waits until a program has taken the terminal out of canonical mode.
func (term *Terminal) AwaitRaw() {
	term.t.Helper()
	Until(term.t, "the terminal is raw", func() bool { return !term.Settings().Flags.Has(termios.ICANON) })
}

// AwaitRead waits until all that was typed has been read.
func (term *Terminal) AwaitRead() {
	term.t.Helper()
	Until(term.t, "the input is read", func() bool { return poll.Now(int(term.Slave.Fd()), unix.POLLIN) == 0 })
}
