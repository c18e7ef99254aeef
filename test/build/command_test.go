//go:build linux

package build_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

const lateStatic = "main() { printf(\"%d\\n\", f()); }\nstatic f() { return 7; }\n"

func TestErrorsNameTheirCause(t *testing.T) {
	t.Parallel()
	w := newWorkshop(t)
	files := map[string]string{"x.c": lateStatic, "huge.c": strings.Repeat(" ", 32<<20+1)}
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"", 125, "Usage:"},
		{"make", 125, `"make" is no system; name v7, bsd, minix or sysv`},
		{"bsd", 125, "a command must follow bsd"},
		{"bsd --explain make", 125, "options go before the system"},
		{"--bits 16 bsd make", 125, "it must be 32 or 64"},
		{"--cc nowhere bsd make", 125, "there is no C compiler named nowhere"},
		{"--cc true bsd make", 125, "is neither GCC nor Clang"},
		{"bsd no\x1bwhere", 127, "where: command not found"},
		{"bsd ./x.c", 126, "permission denied"},
		{"bsd cc gone.c", 1, "gone.c: no such file"},
		{"bsd cc x.c -o", 1, "-o needs a value"},
		{"bsd cc huge.c", 1, "huge.c is larger than 32 MiB"},
		{"--bits 64 bsd cc -m32 x.c", 1, "see ttykit-build --bits"},
	} {
		got := w.run(t, files, strings.Fields(c.args)...)
		if got.Status != c.status || !strings.Contains(got.Stderr, c.want) || strings.Contains(got.Stderr, "\x1b") {
			t.Errorf("%q: %v", c.args, got)
		}
	}
}

func TestExplainListsEachPlaceOnce(t *testing.T) {
	t.Parallel()
	files := map[string]string{"x.c": "#include \"x.h\"\n" + lateStatic, "x.h": "\n#define JOIN(a, b) a/**/b\n"}
	got := newWorkshop(t).run(t, files, "--explain", "--bits", "64", "bsd", "sh", "-c", "cc -c x.c; cc -i x.c; exit 3")
	for _, want := range []string{"x.c:2: f is used here as an undeclared function", "x.h:2: /**/ joins a and b", "cc: -i is left out"} {
		if got.Status != 3 || strings.Count(got.Stderr, want) != 1 {
			t.Errorf("want %q once: %v", want, got)
		}
	}
}

func TestWithout32BitsItSaysSoOnce(t *testing.T) {
	t.Parallel()
	compiler := filepath.Join(t.TempDir(), "only 64")
	script := "#!/bin/sh\nfor a; do [ \"$a\" != -m32 ] || exit 1; done\nexec " + rig.Need(t, "gcc") + " \"$@\"\n"
	rig.Check(t, os.WriteFile(compiler, []byte(script), 0o755))
	w, files := newWorkshop(t), map[string]string{"x.c": lateStatic}
	got := w.run(t, files, "--cc", compiler, "bsd", "sh", "-c", "cc -c x.c && cc x.o && ./a.out")
	if got.Stdout != "7\n" || strings.Count(got.Stderr, "this build is 64-bit") != 1 {
		t.Error(got)
	}
	got = w.run(t, files, "--cc", compiler, "--bits", "32", "bsd", "cc", "x.c")
	if got.Status != 125 || !strings.Contains(got.Stderr, "32-bit programs") {
		t.Error(got)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	w := newWorkshop(t)
	for name, save := range map[string]func(string) string{
		"CRLF":       func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"BOM":        func(text string) string { return "\xef\xbb\xbf" + text },
		"Latin-1":    func(text string) string { return strings.ReplaceAll(text, "cafe", "caf\xe9") },
		"no newline": func(text string) string { return strings.TrimSuffix(text, "\n") },
	} {
		files := map[string]string{
			"x.c":      save("#include \"x.h\" /* cafe */\nmain() { printf(\"%d\\n\", CONTROL(c)); }\n"),
			"x.h":      save("#define CONTROL(k) \\\n ('k' & 037)\n"),
			"Makefile": save("x: x.c \\\n x.h # cafe\n\t@cc -o x x.c\n\t@./x\n"),
		}
		if got := w.run(t, files, "--bits", "64", "bsd", "make"); got != (rig.Result{Stdout: "3\n"}) {
			t.Errorf("%s: %v", name, got)
		}
	}
}
