//go:build unix

// Package build is the ttykit-build command. It runs a build with the tools of an old system.
//
//	tools      cc, ar, make and their kin, which take the old flags and names
//	face       the C library's old face, which toolchain keeps ready for the system's compiler
//	oldcpp, oldc, oldmake   the old languages, which they adapt in a temporary copy
package build

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/ttykit/ttykit/internal/build/face"
	"github.com/ttykit/ttykit/internal/build/toolchain"
	"github.com/ttykit/ttykit/internal/build/tools"
)

// The statuses that are not the command's own, as env(1) has them.
const (
	StatusFailed      = 125
	statusNotRunnable = 126
	statusNotFound    = 127
)

// Options are what the command line says.
type Options struct {
	System   face.System
	Command  []string
	Compiler []string
	Bits     int // 32, 64, or 0 for the first of those that can be had
	Explain  bool
}

// RunAsTool returns at once, unless this process was started under the name of one of the tools.
func RunAsTool() {
	name := filepath.Base(os.Args[0])
	if b, inBuild := tools.Current(); inBuild && tools.Has(name) {
		os.Exit(b.Run(name, os.Args[1:]))
	}
}

// Run runs the command, and returns the exit status.
func Run(o Options) (status int, _ error) {
	b, err := prepare(o)
	if err != nil {
		return StatusFailed, err
	}
	if o.Explain {
		notes, err := os.CreateTemp("", "ttykit-notes-")
		if err != nil {
			return StatusFailed, err
		}
		b.NoteFile, _ = filepath.Abs(notes.Name())
		defer explain(notes)
	}
	if err := b.Enter(); err != nil {
		return StatusFailed, err
	}
	name := o.Command[0]
	if base := filepath.Base(name); filepath.IsAbs(name) && tools.Has(base) {
		name = base
	}
	if tools.Has(name) {
		return b.Run(name, o.Command[1:]), nil
	}
	return runCommand(o)
}

func prepare(o Options) (b tools.Build, err error) {
	if outer, isInside := tools.Current(); isInside {
		if err := outer.Leave(); err != nil {
			return b, err
		}
		b.NoteFile = outer.NoteFile
	}
	cache, err := toolchain.CacheDir()
	if err != nil {
		return b, err
	}
	compiler, err := toolchain.Find(o.Compiler, o.Bits != 64, cache)
	if err != nil {
		return b, err
	}
	if err := checkWidth(compiler, o.Bits); err != nil {
		return b, err
	}
	b.Toolchain, err = toolchain.New(compiler, o.System, cache)
	if err != nil {
		return b, err
	}
	b.ToolDir, err = tools.Install(cache)
	return b, err
}

// checkWidth warns of 64 bits that were not asked for.
func checkWidth(c toolchain.Compiler, asked int) error {
	why := "this compiler makes no 32-bit programs"
	if c.IsX86 {
		why = "32-bit programs need the package gcc-multilib, or glibc-devel.i686, and a compiler that takes -m32"
	}
	switch {
	case asked == c.PointerBits, asked == 0 && c.PointerBits == 32:
		return nil
	case asked == 32:
		return errors.New(why)
	case asked == 64:
		return errors.New("this compiler makes no 64-bit programs")
	}
	fmt.Fprintf(os.Stderr, "ttykit-build: %s, so this build is 64-bit.\n"+
		"A program may crash if it keeps a pointer in an int, or takes an int for a long. --bits 64 silences this.\n", why)
	return nil
}

func runCommand(o Options) (int, error) {
	path, err := exec.LookPath(o.Command[0])
	switch {
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, os.ErrNotExist):
		return statusNotFound, fmt.Errorf("%s: command not found", o.Command[0])
	case err != nil && !errors.Is(err, exec.ErrDot):
		return statusNotRunnable, err
	}
	run := func(path string, args []string) error {
		if !o.Explain {
			return syscall.Exec(path, args, os.Environ())
		}
		return tools.RunInForeground(&exec.Cmd{Path: path, Args: args})
	}
	err = run(path, o.Command)
	if errors.Is(err, syscall.ENOEXEC) { // a script from before #!
		err = run("/bin/sh", append([]string{"sh", "--", path}, o.Command[1:]...))
	}
	if status, ended := tools.StatusOf(err); ended {
		return status, nil
	}
	return statusNotRunnable, fmt.Errorf("%s: %w", o.Command[0], err)
}

// explain prints each note once, although a header's come from every file that includes it.
func explain(notes *os.File) {
	text, _ := os.ReadFile(notes.Name())
	_, _ = notes.Close(), os.Remove(notes.Name())
	seen := map[string]bool{}
	for line := range strings.Lines(string(text)) {
		if !seen[line] {
			seen[line] = true
			fmt.Fprint(os.Stderr, line)
		}
	}
	if len(seen) == 0 {
		fmt.Fprintln(os.Stderr, "ttykit-build: nothing was adapted")
	}
}
