//go:build unix

package tools

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// partsOfLibc are the old libraries whose functions are now in the C library, or in ours.
var partsOfLibc = strings.Fields("c c_s cposix compat 43 jobs V7 v7 x PW pw ndir dir bsd BSD ucb socket nsl net inet sun gen malloc seq sec shadow getopt ls S")

// termcapNames are the old names of the library that is now libtinfo.
var termcapNames = strings.Fields("termcap termlib terminfo tinfo tcap term")

// A linker works out what stands in for the libraries that a program names.
type linker struct {
	*compilation
	dirs []string // from -L
	// ours are the parts of lib/ that are needed.
	ours []string
	// last are the system's libraries that those need.
	last []string
}

func (c *compilation) link(inputs []string) error {
	args := slices.Clone(c.forAll)
	if c.Compiler.IsClang {
		args = append(args, "-Qunused-arguments")
	}
	if c.output != "" {
		args = append(args, "-o", c.output)
	}
	l := linker{compilation: c, ours: []string{"c", "crypt", "memory"}}
	for _, in := range inputs {
		if dir, found := strings.CutPrefix(in, "-L"); found {
			l.dirs = append(l.dirs, dir)
		}
	}
	for _, in := range inputs {
		replacement, err := l.input(in)
		if err != nil {
			return err
		}
		if isRepeated := strings.HasSuffix(in, ".o") && slices.Contains(args, in); !isRepeated { // which an old ld let pass
			args = append(args, replacement...)
		}
	}
	if c.has("-r", "-shared", "-nostdlib") {
		return c.Compiler.Cmd(append(args, "-no-pie")...).Run()
	}
	if c.has("-static") { // where the C library's own memory would come from our break
		l.ours = slices.DeleteFunc(l.ours, func(part string) bool { return part == "memory" })
	}
	for _, name := range l.ours {
		object, err := c.Library(name)
		if err != nil {
			return err
		}
		args = append(args, object)
	}
	_ = l.useTerminalLibrary("tinfo") // MINIX's C library had termcap. Without it, only a program that uses it fails.
	args = slices.Concat(args, []string{"-Wl,--as-needed"}, l.last, []string{"-lm", "-no-pie", "-Wl,--gc-sections"})
	if !c.has("-static", "-rdynamic") {
		args = append(args, "-Xlinker", "--version-script="+filepath.Join(c.Dir, "lib", "exports.map"))
	}
	return c.Compiler.Cmd(args...).Run()
}

func (l *linker) input(text string) ([]string, error) {
	if name, found := strings.CutPrefix(text, "-l"); found {
		return l.library(name)
	}
	dir, file := filepath.Split(text)
	name, isLibrary := strings.CutPrefix(strings.TrimSuffix(file, ".a"), "lib")
	if isLibrary && strings.HasSuffix(file, ".a") && (dir == "/lib/" || dir == "/usr/lib/") && !exists(text) {
		return l.library(name)
	}
	if base, found := strings.CutSuffix(text, ".s"); found { // MINIX 1 kept its objects under such names
		if isObject(text) {
			return []string{"-Xlinker", text}, nil
		}
		if !exists(text) && exists(base+".o") {
			return []string{base + ".o"}, nil
		}
	}
	return []string{text}, nil
}

func (l *linker) library(name string) ([]string, error) {
	isOwn := slices.ContainsFunc(l.dirs, func(dir string) bool { return exists(filepath.Join(dir, "lib"+name+".a")) })
	switch {
	case isOwn:
	case slices.Contains(partsOfLibc, name):
		l.note("-l" + name + " is a part of the C library")
		return nil, nil
	case name == "l" || name == "ln" || name == "fl" || name == "y":
		l.use("parser")
		return nil, nil
	case name == "curses" && l.System.HasOldCurses:
		l.use("curses")
		return nil, l.useTerminalLibrary("tinfo", "ncurses")
	case name == "curses", name == "ncurses", name == "termlib" && l.System.Name == "sysv":
		return nil, l.useTerminalLibrary("ncurses")
	case slices.Contains(termcapNames, name):
		return nil, l.useTerminalLibrary("tinfo", "ncurses")
	case name == "crypt" && !l.HasLibrary(name):
		return nil, nil
	case name == "crypt": // which also knows today's kinds of password
		l.ours = slices.DeleteFunc(l.ours, func(part string) bool { return part == name })
	}
	return []string{"-l" + name}, nil
}

func (l *linker) use(part string) {
	if !slices.Contains(l.ours, part) {
		l.ours = append(l.ours, part)
	}
}

// useTerminalLibrary takes the first of the names that the system has.
func (l *linker) useTerminalLibrary(names ...string) error {
	i := slices.IndexFunc(names, l.HasLibrary)
	if i < 0 {
		return l.missingNcurses()
	}
	l.last = append(l.last, "-l"+names[i])
	return nil
}

// missingNcurses names the packages of Debian and Fedora.
func (l *linker) missingNcurses() error {
	if !slices.Contains(l.Compiler.Command, "-m32") {
		return errors.New("the terminal library is missing; install the package libncurses-dev, or ncurses-devel")
	}
	return errors.New("the 32-bit terminal library is missing; install the package lib32ncurses-dev, or ncurses-devel.i686, or else try --bits 64")
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isObject(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, 4)
	_, _ = io.ReadFull(file, start)
	return bytes.Equal(start, []byte("\x7fELF"))
}

// as is cc too, which knows the program's width.
func (b Build) as(_ string, args []string) error {
	if !slices.Contains(args, "-o") {
		args = append(args, "-o", "a.out")
	}
	return b.cc("cc", append([]string{"-c", "-xassembler"}, args...))
}

// ld is cc, since only that knows which files a program starts with today.
func (b Build) ld(_ string, args []string) error {
	args = slices.DeleteFunc(slices.Clone(args), func(arg string) bool {
		isStartFile := strings.HasSuffix(arg, "crt0.o") && !exists(arg)
		return isStartFile || arg == "-x" || arg == "-d" || arg == "-S"
	})
	if slices.Contains(args, "-r") {
		args = append(args, "-nostdlib")
	}
	return b.cc("cc", args)
}
