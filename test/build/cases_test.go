//go:build linux

// Package build_test uses ttykit-build from outside, with the real compilers.
package build_test

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

// A buildCase is one small program, as a file in testdata has it:
//
//	== SYSTEM: what it shows
//	the text of x.c
//	-- NAME
//	the text of another file
//	-- run
//	a script for sh, in place of "cc x.c && ./a.out"
//	-- output
//	what that prints, errors included
type buildCase struct {
	system, name string
	files        map[string]string
}

func readCases(t *testing.T, path string) (cases []buildCase) {
	text, err := os.ReadFile(path)
	rig.Check(t, err)
	part := ""
	for line := range strings.Lines(string(text)) {
		switch rest := strings.TrimSpace(line[min(3, len(line)):]); {
		case strings.HasPrefix(line, "== "):
			system, name, _ := strings.Cut(rest, ": ")
			cases, part = append(cases, buildCase{system, name, map[string]string{}}), "x.c"
		case strings.HasPrefix(line, "-- "):
			part = rest
		default:
			cases[len(cases)-1].files[part] += line
		}
	}
	return cases
}

// A workshop is a cache for the builds of one test. Its name has a space.
type workshop struct{ cache string }

func newWorkshop(t *testing.T) workshop {
	rig.Need(t, "make")
	rig.Need(t, "cc")
	rig.Command(t, "ptyrun")
	return workshop{filepath.Join(t.TempDir(), "a cache")}
}

// run runs ttykit-build in a new directory with the files. It checks that they stay as they
// are, and that no temporary file is left.
func (w workshop) run(t *testing.T, files map[string]string, args ...string) rig.Result {
	t.Helper()
	dir, temporary := filepath.Join(t.TempDir(), "old tree"), t.TempDir()
	rig.Check(t, os.Mkdir(dir, 0o755))
	for name, text := range files {
		rig.Check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		rig.Check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	cmd := exec.Command(rig.Command(t, "ttykit-build"), args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+w.cache, "TMPDIR="+temporary, "CC=", "MAKEFLAGS=", "MAKELEVEL=", "LC_ALL=C", "TERM=vt100",
		"PATH="+filepath.Dir(cmd.Path)+":"+os.Getenv("PATH"))
	result := rig.Collect(t, cmd)
	for name, text := range files {
		if now, _ := os.ReadFile(filepath.Join(dir, name)); string(now) != text {
			t.Errorf("%s was changed", name)
		}
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("%s was left behind", left[0].Name())
	}
	return result
}

func (w workshop) check(t *testing.T, c buildCase, options ...string) {
	script := "exec 2>&1\n" + cmp.Or(c.files["run"], "cc x.c && ./a.out")
	got := w.run(t, c.files, append(options, c.system, "sh", "-ec", script)...)
	want := strings.TrimRight(c.files["output"], "\n")
	if want == "" || got.Status != 0 || strings.TrimRight(got.Stdout, "\n") != want {
		t.Errorf("status %d after:\n%s%s\nwant:\n%s", got.Status, got.Stdout, got.Stderr, want)
	}
}

func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	w := newWorkshop(t)
	for _, compiler := range []string{"gcc", "clang"} {
		for _, path := range paths {
			t.Run(compiler+"/"+filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				rig.Need(t, compiler)
				rig.CC(t, "testdata/terminal-library.c", "-m32", "-ltinfo")
				for _, c := range readCases(t, path) {
					t.Run(c.name, func(t *testing.T) { w.check(t, c, "--cc", compiler) })
				}
			})
		}
	}
}

func TestTheLanguageIn64Bits(t *testing.T) {
	t.Parallel()
	w := newWorkshop(t)
	for _, c := range readCases(t, "testdata/language.txt") {
		t.Run(c.name, func(t *testing.T) { w.check(t, c, "--bits", "64") })
	}
}
