//go:build linux

// Package docs_test keeps the manual pages and the examples true.
package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ttykit/ttykit/internal/build"
	"github.com/ttykit/ttykit/internal/getty"
	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/internal/ptyrun"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/stty"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	rig.Check(t, err)
	return string(text)
}

// flagsOf spells flags as mdoc does, after Fl.
func flagsOf(cmd *cobra.Command) (names []string) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(append(names, `\-`+flag.Name), strings.Fields(flag.Shorthand)...)
		}
	})
	return names
}

func TestManualPages(t *testing.T) {
	wanted := map[string][]string{
		"ttykit-build.1": flagsOf(build.Command(nil, nil)),
		"ptyrun.1":       flagsOf(ptyrun.Command(nil)), "getty.8": flagsOf(getty.Grammar()), "gettytab.5": gettytab.Names(),
	}
	for _, o := range stty.Options {
		wanted["stty.1"] = append(append(wanted["stty.1"], `\-`+o.Long), strings.Split(o.Short, "")...)
	}
	for _, dialect := range []ldisc.Dialect{ldisc.Linux, ldisc.BSD, ldisc.MINIX, ldisc.V7} {
		for word := range words.All(dialect) {
			wanted["stty.1"] = append(wanted["stty.1"], word.Name)
		}
	}
	for _, number := range ioctls.Numbers() {
		if r := ioctls.Lookup(number); r.Old {
			wanted["ttykit-tty.4"] = append(wanted["ttykit-tty.4"], r.Name)
		}
	}
	for page, names := range wanted {
		path := rig.Root(t, "man/"+page)
		macros := strings.Join(regexp.MustCompile(`(?m)^\.(It )?(Fl|Cm|Dv) .*`).FindAllString(read(t, path), -1), " ")
		present := strings.Fields(strings.NewReplacer(`\&`, "", "[-]", "").Replace(macros))
		for _, name := range names {
			if !slices.Contains(present, name) {
				t.Errorf("%s lacks %s", page, name)
			}
		}
		if got := rig.Run(t, "", rig.Need(t, "mandoc"), "-Tlint", "-Wwarning", path); got != (rig.Result{}) {
			t.Error(got)
		}
	}
}

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	commandLine  = regexp.MustCompile(`(?m)^\$ (.*)\n`)
	lineEnd      = regexp.MustCompile(`[ \r]+\n`)
)

// Each page's blocks run in order, on a terminal, in a directory that looks like a clone.
func TestExamples(t *testing.T) {
	rig.Need(t, "cc")
	rig.Need(t, "/bin/login")
	bin := filepath.Dir(rig.Command(t, "ptyrun"))
	rig.Command(t, "stty")
	rig.Command(t, "getty")
	rig.Command(t, "ttykit-build")
	pages, _ := filepath.Glob(rig.Root(t, "docs/*.md"))
	for _, page := range append(pages, rig.Root(t, "README.md")) {
		dir := t.TempDir()
		for _, name := range []string{"include", "examples"} {
			rig.Check(t, os.Symlink(rig.Root(t, name), filepath.Join(dir, name)))
		}
		for _, block := range consoleBlock.FindAllStringSubmatch(read(t, page), -1) {
			script := strings.Join(commandLine.FindAllString(block[1], -1), "")
			cmd := exec.Command("sh", "-c", commandLine.ReplaceAllString(script, "$1\n")+"echo THE END")
			cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"), "XDG_CACHE_HOME="+dir)
			term := rig.NewTerminal(t)
			term.Attach(cmd)
			got := term.Expect("THE END")[0]
			if got, want := lineEnd.ReplaceAllString(got, "\n"), commandLine.ReplaceAllString(block[1], "")+"THE END"; got != want {
				t.Errorf("%s:\n%s\ngives:\n%s", page, block[1], got)
			}
		}
	}
}

func TestTheExampleInittab(t *testing.T) {
	lines := regexp.MustCompile(`(?m)ttykit-getty (.*)`).FindAllStringSubmatch(read(t, rig.Root(t, "examples/inittab")), -1)
	for _, line := range lines {
		args := strings.Fields(strings.ReplaceAll(line[1], "/etc/gettytab", rig.Root(t, "examples/gettytab")))
		if got := rig.Run(t, "", append([]string{rig.Command(t, "getty"), "--check", "-l", "/bin/sh"}, args...)...); got.Status != 0 {
			t.Errorf("%s: %v", line[1], got)
		}
	}
	if len(lines) == 0 {
		t.Error("it has no lines")
	}
}

// Examples get copied, so the Go in the pages must come from examples that the tests run.
func TestGoBlocksAreExcerpts(t *testing.T) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	files, _ := filepath.Glob(rig.Root(t, "pkg/*/example*_test.go"))
	var examples strings.Builder
	for _, file := range append(files, rig.Root(t, "examples/sshserver/main.go")) {
		examples.WriteString(squeeze(read(t, file)))
	}
	for _, page := range []string{"README.md", "docs/library.md"} {
		blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read(t, rig.Root(t, page)), -1)
		if len(blocks) == 0 {
			t.Errorf("%s has no Go", page)
		}
		for _, block := range blocks {
			if !strings.Contains(examples.String(), squeeze(block[1])) {
				t.Errorf("%s: no example has\n%s", page, block[1])
			}
		}
	}
}
