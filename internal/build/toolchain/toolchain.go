//go:build unix

package toolchain

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/include"
	"github.com/ttykit/ttykit/internal/build/face"
)

// A Toolchain is a Compiler, and the old system that it is to stand in for.
type Toolchain struct {
	Compiler Compiler
	System   face.System
	// Dir has our files: those of package face, and the terminal headers in "terminal".
	Dir string
}

// New writes our files into the cache, unless they are there.
func New(c Compiler, system face.System, cache string) (Toolchain, error) {
	var contents []string
	for _, files := range [...]fs.FS{face.Files, include.Files} {
		_ = fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, _ error) error { // nothing can fail on embedded files
			text, _ := fs.ReadFile(files, name)
			contents = append(contents, name, string(text))
			return nil
		})
	}
	t := Toolchain{c, system, filepath.Join(cache, Key("files", contents...))}
	return t, Once(t.Dir, func(dir string) error {
		return errors.Join(os.CopyFS(dir, face.Files), os.CopyFS(filepath.Join(dir, "terminal"), include.Files))
	})
}

// HeaderDirs returns our directories, which come before the system's.
func (t Toolchain) HeaderDirs() []string {
	dirs := []string{filepath.Join(t.Dir, "include"), filepath.Join(t.Dir, "terminal", t.System.Terminal)}
	if t.System.HasOldCurses {
		return slices.Insert(dirs, 0, filepath.Join(t.Dir, "curses"))
	}
	return dirs
}

// PreprocessorFlags give a program the old system's macros and headers. The library has the
// functions that the terminal headers would otherwise define in each file.
func (t Toolchain) PreprocessorFlags() []string {
	flags := []string{"-Ulinux", "-Ui386", "-U_FORTIFY_SOURCE", "-Dunix=1", "-D_DEFAULT_SOURCE", "-DTTYKIT_NO_PAIRS", "-DTTYKIT_NO_GTTY"}
	for _, macro := range t.System.Macros {
		flags = append(flags, "-D"+macro)
	}
	for _, dir := range t.HeaderDirs() {
		flags = append(flags, "-isystem", dir)
	}
	return append(flags, "-include", filepath.Join(t.Dir, "include", "ttykit-start.h"))
}

func (t Toolchain) place(kind string, words ...string) string {
	command := t.Compiler.Command
	return filepath.Join(t.Dir, Key(kind, append(words, Identity(command[0]), strings.Join(command, " "))...))
}

// HasLibrary reports whether the system has one. That is remembered as a link to it.
func (t Toolchain) HasLibrary(name string) bool {
	link := t.place("has", name)
	err := Once(link, func(temporary string) error {
		path, err := t.Compiler.findLibrary(name)
		if err != nil {
			return err
		}
		return os.Symlink(path, temporary)
	})
	if err == nil {
		_, err = os.Stat(link)
	}
	return err == nil
}

// Library returns the path of an object, which it compiles on first use from a directory of lib/.
func (t Toolchain) Library(name string) (string, error) {
	path := t.place(name, t.System.Name) + ".o"
	return path, Once(path, func(temporary string) error {
		sources, err := os.ReadDir(filepath.Join(t.Dir, "lib", name))
		if err != nil {
			return err
		}
		args := append(t.PreprocessorFlags(), t.Compiler.LanguageFlags()...)
		args = append(args, "-D__TTYKIT_LIBRARY", "-O1", "-ffunction-sections", "-fdata-sections", "-nostdlib", "-no-pie", "-r", "-o", temporary)
		for _, source := range sources {
			if strings.HasSuffix(source.Name(), ".c") {
				args = append(args, filepath.Join(t.Dir, "lib", name, source.Name()))
			}
		}
		if err := t.Compiler.Cmd(args...).Run(); err != nil {
			return fmt.Errorf("cannot compile the old %s library: %w", name, err)
		}
		return nil
	})
}
