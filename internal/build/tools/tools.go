//go:build unix

// Package tools is the old system's cc, ar, make and their kin. Each is our own executable under
// another name, in a directory that comes first in the build's PATH.
package tools

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/internal/build/ctext"
	"github.com/ttykit/ttykit/internal/build/toolchain"
	"github.com/ttykit/ttykit/internal/text/visible"
)

// A Build is what the tools need to know. They get it through the environment.
type Build struct {
	toolchain.Toolchain
	// ToolDir has the tools.
	ToolDir string
	// NoteFile gathers the lines of --explain, if it is not empty.
	NoteFile string
}

const variable = "TTYKIT_BUILD"

func table() map[string]func(b Build, name string, args []string) error {
	return map[string]func(Build, string, []string) error{
		"cc": Build.cc, "gcc": Build.cc, "as": Build.as, "ld": Build.ld, "ar": Build.ar, "make": Build.make, "gmake": Build.make,
		"xstr": Build.xstr, "lorder": Build.lorder, "chmem": Build.chmem, "install": Build.install, "yacc": Build.generator, "lex": Build.generator,
	}
}

// Has reports whether there is a tool of that name.
func Has(name string) bool { return table()[name] != nil }

// Install makes the directory of tools, and returns its path.
func Install(cache string) (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	names := slices.Sorted(maps.Keys(table()))
	dir := filepath.Join(cache, toolchain.Key("tools", append(names, self)...))
	return dir, toolchain.Once(dir, func(temporary string) error {
		err := os.Mkdir(temporary, 0o700)
		for _, name := range names {
			err = errors.Join(err, os.Symlink(self, filepath.Join(temporary, name)))
		}
		return err
	})
}

// Enter gives the commands that this process starts the tools. Like an old user's, their PATH has
// the current directory too, where a makefile expects to find the programs that it has just built.
func (b Build) Enter() error {
	text, err := json.Marshal(b)
	return errors.Join(err, os.Setenv(variable, string(text)), os.Setenv("PATH", b.ToolDir+":"+os.Getenv("PATH")+":."), os.Setenv("CC", "cc"))
}

// Current returns the Build inside which this process runs, if there is one.
func Current() (b Build, found bool) {
	err := json.Unmarshal([]byte(os.Getenv(variable)), &b)
	return b, err == nil && len(b.Compiler.Command) > 0
}

// Leave takes the tools out of PATH, so that the system's own are found.
func (b Build) Leave() error {
	dirs := slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool { return dir == b.ToolDir || dir == "." })
	return os.Setenv("PATH", strings.Join(dirs, ":"))
}

// Run runs a tool, and returns its exit status.
func (b Build) Run(name string, args []string) int {
	err := table()[name](b, name, args)
	if status, ended := StatusOf(err); ended {
		return status
	}
	fmt.Fprintf(os.Stderr, "ttykit-build: %s: %s\n", name, visible.Lines(err.Error()))
	return 1
}

// StatusOf reports whether err says no more than how a command has ended, which that has explained
// itself. If so, it returns the status that a shell would give.
func StatusOf(err error) (status int, ended bool) {
	var failed *exec.ExitError
	if !errors.As(err, &failed) || err.Error() != failed.Error() {
		return 0, err == nil
	}
	if wait, ok := failed.Sys().(syscall.WaitStatus); ok && wait.Signaled() {
		return 128 + int(wait.Signal()), true
	}
	return failed.ExitCode(), true
}

// systemTool returns the path of the first of the names that the system has.
func (b Build) systemTool(packages string, names ...string) (string, error) {
	path := os.Getenv("PATH")
	defer func() { _ = os.Setenv("PATH", path) }()
	if err := b.Leave(); err != nil {
		return "", err
	}
	for _, name := range names {
		if found, err := exec.LookPath(name); err == nil {
			return found, nil
		}
	}
	return "", fmt.Errorf("this machine has no %s; install the package %s", names[0], packages)
}

func become(path, name string, args []string) error {
	return syscall.Exec(path, append([]string{name}, args...), os.Environ())
}

// catchUnlessIgnored leaves an ignored signal as it is, so that our children inherit that.
func catchUnlessIgnored(wanted ...os.Signal) <-chan os.Signal {
	signals := make(chan os.Signal, 1)
	for _, sig := range wanted {
		if !signal.Ignored(sig) {
			signal.Notify(signals, sig)
		}
	}
	return signals
}

// tell shows the warnings, and keeps the other notes for --explain.
func (b Build) tell(notes []ctext.Note) error {
	var kept []byte
	for _, note := range notes {
		place := visible.Line(note.File)
		if note.Line > 0 {
			place += fmt.Sprint(":", note.Line)
		}
		if note.IsWarning {
			fmt.Fprintf(os.Stderr, "%s: warning: %s\n", place, visible.Line(note.Text))
		} else {
			kept = fmt.Appendf(kept, "%s: %s\n", place, visible.Line(note.Text))
		}
	}
	if b.NoteFile == "" || len(kept) == 0 {
		return nil
	}
	file, err := os.OpenFile(b.NoteFile, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(kept)
	return errors.Join(err, file.Close())
}
