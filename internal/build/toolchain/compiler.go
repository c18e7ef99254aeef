//go:build unix

package toolchain

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Compiler is the system's C compiler, set to make programs of one width.
type Compiler struct {
	// Command has the compiler's full path, and the flags that choose the width.
	Command []string
	IsClang bool
	// Version is the first number of GCC's.
	Version     int
	PointerBits int
	IsX86       bool
	SystemDirs  []string
}

// Find returns the compiler that command runs. It makes 32-bit programs if wants32 is true and it can.
func Find(command []string, wants32 bool, cache string) (Compiler, error) {
	path, err := exec.LookPath(command[0])
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return Compiler{}, fmt.Errorf("there is no C compiler named %s; install gcc or clang, or name one with --cc", command[0])
	}
	command = append([]string{path}, command[1:]...)
	if wants32 {
		if c, err := cached(append(slices.Clone(command), "-m32"), cache); err == nil {
			return c, nil
		}
	}
	return cached(command, cache)
}

// cached keeps only what works, since the user may then install what was missing.
func cached(command []string, cache string) (c Compiler, _ error) {
	path := filepath.Join(cache, Key("compiler", Identity(command[0]), strings.Join(command, " ")))
	err := Once(path, func(temporary string) error {
		found, err := examine(command, temporary)
		if err != nil {
			return err
		}
		text, err := json.Marshal(found)
		return errors.Join(err, os.WriteFile(temporary, text, 0o600))
	})
	if err != nil {
		return c, err
	}
	text, err := os.ReadFile(path)
	return c, errors.Join(err, json.Unmarshal(text, &c))
}

func examine(command []string, scratch string) (Compiler, error) {
	c := Compiler{Command: command}
	const program = "#include <errno.h>\n#include <stdio.h>\nint main(void) { return 0; }\n"
	if _, said, err := c.ask(program, "-o", scratch+".out"); err != nil {
		return c, fmt.Errorf("%s cannot build a program; it may lack the package libc6-dev or glibc-devel: %w\n%s", command[0], err, said)
	}
	macros, said, err := c.ask("", "-E", "-dM", "-v")
	number := func(macro string) int {
		_, rest, _ := strings.Cut(macros, "#define "+macro+" ")
		value, _, _ := strings.Cut(rest, "\n")
		n, _ := strconv.Atoi(value)
		return n
	}
	c.IsClang, c.Version, c.PointerBits = number("__clang__") != 0, number("__GNUC__"), 8*number("__SIZEOF_POINTER__")
	c.IsX86 = number("__x86_64__")+number("__i386__") != 0
	_, list, _ := strings.Cut(said, "#include <...>")
	for line := range strings.Lines(list) {
		if strings.HasPrefix(line, " /") {
			c.SystemDirs = append(c.SystemDirs, strings.TrimSpace(line))
		}
	}
	if err == nil && (c.Version == 0 || len(c.SystemDirs) == 0) {
		err = fmt.Errorf("%s is neither GCC nor Clang; name one of those with --cc", command[0])
	}
	return c, err
}

// ask runs the compiler on a source, and returns its output and its messages.
func (c Compiler) ask(source string, flags ...string) (output, messages string, _ error) {
	var stdout, stderr bytes.Buffer
	cmd := c.Cmd(append(flags, "-xc", "-")...)
	cmd.Env, cmd.Stdin, cmd.Stdout, cmd.Stderr = append(os.Environ(), "LC_ALL=C"), strings.NewReader(source), &stdout, &stderr
	err := cmd.Run()
	return stdout.String(), stderr.String(), err
}

// Cmd returns a command that runs the compiler, with our own standard descriptors.
func (c Compiler) Cmd(args ...string) *exec.Cmd {
	cmd := exec.Command(c.Command[0], slices.Concat(c.Command[1:], args)...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd
}

// findLibrary returns the path of the system's library that -lNAME would link.
func (c Compiler) findLibrary(name string) (string, error) {
	for _, suffix := range [...]string{".so", ".a"} {
		if path, _, err := c.ask("", "-print-file-name=lib"+name+suffix); err == nil && filepath.IsAbs(path) {
			path = strings.TrimSpace(path)
			if _, _, err := c.ask("int main(void) { return 0; }", "-o", os.DevNull, "-l"+name); err == nil { // it has the right width
				return path, nil
			}
		}
	}
	return "", fs.ErrNotExist
}

// LanguageFlags make the compiler as forgiving and as literal as an old one.
func (c Compiler) LanguageFlags() []string {
	flags := []string{
		"-std=gnu11", "-O0", "-w", "-fgnu89-inline", "-fcommon", "-fno-builtin", "-fsigned-char", "-fwrapv", "-fno-strict-aliasing",
		"-fno-stack-protector", "-fno-pie",
	}
	const firstStrictGCC = 14
	switch {
	case c.IsClang:
		return append(flags, "-Wno-everything", "-Qunused-arguments")
	case c.Version >= firstStrictGCC:
		return append(flags, "-fpermissive")
	}
	return flags
}
