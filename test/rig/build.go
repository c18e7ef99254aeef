//go:build linux

// Package rig runs the built commands on real ptys, for tests that look at them
// from outside.
package rig

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// Main is the TestMain of a package that builds programs.
func Main(m *testing.M) {
	// Under nohup, or as a script's background job, our children would inherit these as
	// ignored. A signal that we catch has its default action in them.
	for _, sig := range []os.Signal{syscall.SIGHUP, syscall.SIGINT} {
		if signal.Ignored(sig) {
			signal.Notify(make(chan os.Signal, 1), sig)
		}
	}
	status := m.Run()
	if dir, err := binDir(); err == nil {
		_ = os.RemoveAll(dir)
	}
	os.Exit(status)
}

// MainInParallel is Main for tests that mostly wait, and for which the number of cores
// is too low a limit. The command line is parsed later, and still overrides this.
func MainInParallel(m *testing.M) {
	_ = flag.Set("test.parallel", "6")
	Main(m)
}

// binDir is open to all, since some tests run as another user.
var binDir = sync.OnceValues(func() (string, error) {
	dir, err := os.MkdirTemp("", "ttykit-test")
	if err != nil {
		return "", err
	}
	return dir, os.Chmod(dir, 0o755)
})

// Root returns the path of a file of the project.
func Root(t testing.TB, name string) string {
	t.Helper()
	dir, err := os.Getwd()
	Check(t, err)
	for ; dir != "/"; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, name)
		}
	}
	t.Fatal("not inside the project")
	return ""
}

// Check ends the test if err is not nil.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Skip skips the test for want of something, except in CI, where it fails.
func Skip(t testing.TB, missing string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI lacks %s", missing)
	}
	t.Skipf("needs %s", missing)
}

// NeedRoot calls Skip unless the test runs as root.
func NeedRoot(t testing.TB) {
	t.Helper()
	if os.Geteuid() != 0 {
		Skip(t, "root")
	}
}

// Need returns the path of a tool, without which it calls Skip.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil {
		Skip(t, tool)
	}
	return path
}

var built = struct {
	sync.Mutex
	paths map[string]string
}{paths: map[string]string{}}

// build makes a program once, by the command that recipe gives for its path.
func build(t testing.TB, name string, recipe func(path string) *exec.Cmd) string {
	t.Helper()
	built.Lock()
	defer built.Unlock()
	if path, ok := built.paths[name]; ok {
		return path
	}
	dir, err := binDir()
	Check(t, err)
	noteSources(t)
	path := filepath.Join(dir, name)
	if out, err := recipe(path).CombinedOutput(); err != nil {
		t.Fatalf("building %s: %v\n%s", name, err, out)
	}
	built.paths[name] = path
	return path
}

// noteSources makes go test's cache depend on what only a compiler will read.
func noteSources(t testing.TB) {
	for _, dir := range []string{Root(t, "cmd"), Root(t, "internal"), Root(t, "pkg"), Root(t, "include"), Root(t, "examples"), "testdata"} {
		_ = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
			_, _ = os.Stat(path)
			return nil
		})
	}
}

// Command returns the path of one of the project's commands. It builds the
// command, unless TTYKIT_BIN names a directory that has it.
func Command(t testing.TB, name string) string {
	t.Helper()
	if dir := os.Getenv("TTYKIT_BIN"); dir != "" {
		return filepath.Join(dir, name)
	}
	return build(t, name, func(path string) *exec.Cmd {
		cmd := exec.Command("go", "build", "-buildvcs=false", "-o", path, Root(t, "cmd/"+name))
		cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
		return cmd
	})
}

// CC compiles a C file against the project's headers.
func CC(t testing.TB, source string, flags ...string) string {
	t.Helper()
	cc := Need(t, "gcc")
	name := strings.TrimSuffix(filepath.Base(source), ".c") + strings.Join(flags, "")
	if len(flags) > 0 {
		try := exec.Command(cc, append([]string{"-xc", "-o", filepath.Join(t.TempDir(), "a"), "-"}, flags...)...)
		try.Stdin = strings.NewReader("#include <errno.h>\nint main(void) { return 0; }")
		if try.Run() != nil {
			Skip(t, "gcc "+strings.Join(flags, " "))
		}
	}
	return build(t, name, func(path string) *exec.Cmd {
		return exec.Command(cc, append([]string{"-Wall", "-Werror", "-I", Root(t, "include"), "-o", path, source}, flags...)...)
	})
}

// OpenDir is [testing.T.TempDir] for a test that runs as another user.
func OpenDir(t testing.TB) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "ttykit-test")
	Check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	Check(t, os.Chmod(dir, 0o777))
	return dir
}
