//go:build linux

// Package ports_test tests from outside what ptyrun's serial ports have that the guest's
// cannot show. The rest is in test/nullmodem.
package ports_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.MainInParallel(m) }

// A run is ptyrun in a directory of its own, as an ordinary user, with our stty and getty.
type run struct {
	*exec.Cmd
	t *testing.T
}

func newRun(t *testing.T, options, script string) run {
	t.Helper()
	rig.Command(t, "stty")
	rig.Command(t, "getty")
	ptyrun := rig.Command(t, "ptyrun")
	cmd := rig.Unprivileged(exec.Command(ptyrun, append(strings.Fields(options), "sh", "-ec", script)...))
	cmd.Dir, cmd.Env = rig.OpenDir(t), append(os.Environ(), "PATH="+filepath.Dir(ptyrun)+":"+os.Getenv("PATH"))
	return run{cmd, t}
}

func (r run) path(name string) string { return filepath.Join(r.Dir, name) }

func (r run) exists(name string) bool {
	_, err := os.Lstat(r.path(name))
	return err == nil
}

func (r run) prints(want string) rig.Result {
	r.t.Helper()
	got := rig.Collect(r.t, r.Cmd)
	if got.Status != 0 || got.Stdout != want {
		r.t.Errorf("%q: %v\nwant %q", r.Args[1:], got, want)
	}
	return got
}

func (r run) fails(want string) {
	r.t.Helper()
	if got := rig.Collect(r.t, r.Cmd); got.Status != 125 || got.Stdout != "" || !strings.Contains(got.Stderr, want) {
		r.t.Errorf("%q: %v\nwant %q", r.Args[1:], got, want)
	}
}

// start gives the run a terminal, and returns when the script has printed "ready".
func (r run) start() (*rig.Terminal, *rig.Process) {
	r.t.Helper()
	term := rig.NewTerminal(r.t)
	process := term.Attach(r.Cmd)
	term.Expect("ready")
	return term, process
}

// openFromOutside opens a port in the test's own process, whose calls are not trapped.
func (r run) openFromOutside(name string) *hw.Port {
	r.t.Helper()
	port, err := hw.Open(r.path(name))
	rig.Check(r.t, err)
	r.t.Cleanup(func() { _ = port.Close() })
	return port
}

func inBothModes(t *testing.T, test func(t *testing.T, mode string)) {
	t.Parallel()
	for _, mode := range []string{"--quiet", "--output-only"} {
		t.Run(mode, func(t *testing.T) { test(t, mode) })
	}
}
