//go:build linux

// Package headers_test compiles against include/.
package headers_test

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

// compile builds a program from the given files, on the plain headers.
func compile(t *testing.T, compiler string, files ...string) string {
	t.Helper()
	return compileFor(t, "", compiler, files...)
}

// compileFor builds a program on the headers of a system, without a single warning.
// Libraries go after a | in compiler.
func compileFor(t *testing.T, system, compiler string, files ...string) string {
	t.Helper()
	compiler, libraries, _ := strings.Cut(compiler, "|")
	argv := strings.Fields(compiler)
	if argv[0] == "musl-gcc" && runtime.GOARCH == "arm" {
		libraries += " -Wl,--undefined=raise" // libgcc's division needs it, and is linked after the C library
	}
	argv[0] = rig.Need(t, argv[0])
	dir := t.TempDir()
	argv = append(argv, "-Werror", "-I", rig.Root(t, "include/"+system), "-o", filepath.Join(dir, "a.out"))
	for i, text := range files {
		argv = append(argv, filepath.Join(dir, fmt.Sprint(i, ".c")))
		rig.Check(t, os.WriteFile(argv[len(argv)-1], []byte(text), 0o644))
	}
	if got := rig.Run(t, "", append(argv, strings.Fields(libraries)...)...); got.Status != 0 || got.Stderr != "" {
		t.Fatalf("%s:\n%s", compiler, got.Stderr)
	}
	return filepath.Join(dir, "a.out")
}

// prints runs a command behind a dialect, with piped input, and checks its output.
func prints(t *testing.T, dialect, input, want string, argv ...string) {
	t.Helper()
	got := rig.Run(t, input, append([]string{rig.Command(t, "ptyrun"), "--dialect", dialect}, argv...)...)
	if got != (rig.Result{Stdout: want}) {
		t.Errorf("behind %s: got %v\nwant %q", dialect, got, want)
	}
}

// source returns a file of testdata.
func source(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	rig.Check(t, err)
	return string(text)
}

func includes(headers string) (text string) {
	for header := range strings.FieldsSeq(headers) {
		text += "#include <" + header + ">\n"
	}
	return text
}

// goConstants returns the typed constants that pkg/sgtty exports.
func goConstants(t *testing.T) map[string]uint64 {
	t.Helper()
	rig.Need(t, "go")
	pkg, err := importer.ForCompiler(token.NewFileSet(), "source", nil).Import("github.com/ttykit/ttykit/pkg/sgtty")
	rig.Check(t, err)
	values := map[string]uint64{}
	for _, name := range pkg.Scope().Names() {
		if c, ok := pkg.Scope().Lookup(name).(*types.Const); ok && ast.IsExported(name) && name == strings.ToUpper(name) {
			values[name], _ = constant.Uint64Val(c.Val())
		}
	}
	return values
}

func TestNumbersEqualGo(t *testing.T) {
	t.Parallel()
	values := goConstants(t)
	if len(values) < 100 {
		t.Fatalf("found only %d constants", len(values))
	}
	checks := `_Static_assert(sizeof(struct sgttyb) == 6 && sizeof(struct tchars) == 6 && sizeof(struct ltchars) == 6, "size");` + "\n"
	for name, value := range values {
		if !slices.Contains(keepLinuxNumbers, name) {
			checks += fmt.Sprintf("_Static_assert(%s == %#x, %[1]q);\n", name, value)
		}
	}
	for _, headers := range []string{"sgtty.h", "sys/ioctl.h", "termios.h sgtty.h", "sgtty.h termios.h", "sys/ioctl.h termios.h sgtty.h"} {
		compile(t, "gcc", includes(headers)+checks+"int main(void) { return 0; }")
	}
}

// keepLinuxNumbers are the requests that Linux has with the same meaning.
var keepLinuxNumbers = strings.Fields(`TIOCEXCL TIOCNXCL TIOCSBRK TIOCCBRK TIOCGPGRP TIOCSPGRP TIOCOUTQ TIOCSTI TIOCNOTTY
	TIOCSCTTY TIOCMSET TIOCMBIS TIOCMBIC TIOCMGET TIOCGWINSZ TIOCSWINSZ FIONREAD`)

func TestTermiosProgramsAreUnharmed(t *testing.T) {
	t.Parallel()
	const program = "int main(void) { int c = 'x'; return printf(\"%o %o %o %o %o\", CR1, XTABS, FF1, TOSTOP, CTRL(c)) < 0; }"
	const body = "#include <stdio.h>\n" + program
	dir := t.TempDir()
	if got := rig.Run(t, includes("termios.h")+body, rig.Need(t, "gcc"), "-xc", "-o", dir+"/plain", "-"); got.Status != 0 {
		t.Fatal(got)
	}
	want := rig.Run(t, "", dir+"/plain")
	for _, headers := range []string{"termios.h sys/ioctl.h", "sys/ioctl.h termios.h"} {
		if got := rig.Run(t, "", compile(t, "gcc", includes(headers)+body)); got != want {
			t.Errorf("%s: got %v, want %v", headers, got, want)
		}
	}
}

func TestEveryStandard(t *testing.T) {
	t.Parallel()
	const program = "int main(void) { struct sgttyb p; return gtty(0, &p) || stty(0, &p) || ioctl(0, TIOCSETN, &p); }\n"
	for _, compiler := range []string{"gcc -std=c89", "gcc -std=c99", "gcc -std=c17", "clang -std=c89", "clang -std=c17", "clang -xc++"} {
		for _, headers := range []string{"sgtty.h", "termios.h sgtty.h"} {
			compile(t, compiler+" -pedantic -Wall -Wextra", includes(headers)+program)
		}
	}
	compile(t, "musl-gcc -Wno-overflow", includes("sgtty.h termios.h")+program)
}

func TestKernighanAndRitchie(t *testing.T) {
	t.Parallel()
	program := compile(t, "gcc -std=gnu89 -w", `
int gtty();
#include <sgtty.h>
extern stty();
struct sgttyb modes;
main(argc, argv) char **argv; {
	int (*set)() = stty;
	gtty(1, &modes);
	modes.sg_flags |= LCASE;
	(*set)(1, &modes);
	printf("%c%c\n", erase(), 'x');
	return 0;
}`, `
#include <sgtty.h>
`, `
/* No header at all, as in the Sixth Edition. */
erase() { char modes[6]; gtty(1, modes); return modes[2]; }`)
	if got := rig.Run(t, "", rig.Command(t, "ptyrun"), "--dialect=v7", program); got != (rig.Result{Stdout: "#X\n"}) {
		t.Error(got)
	}
}

func TestBSDSource(t *testing.T) {
	t.Parallel()
	for want, text := range map[string]string{
		"3 21 28 25 2 1": `
#include <stdio.h>
#include <sys/ioctl.h>
char keys[] = {CTRL(c), CKILL, CTRL('\\')};
int main(void) {
	struct ltchars l; int d, word;
	ioctl(1, TIOCGLTC, &l); ioctl(1, TIOCGETD, &d); ioctl(1, TIOCLGET, &word);
	switch (l.t_dsuspc) { case CTRL(y): printf("%d %d %d %d %d %d", keys[0], keys[1], keys[2], CDSUSP, d, !!(word & LCRTERA)); }
	return 0;
}`,
		"3 1 3 3": `
#include <stdio.h>
#include <sys/ioctl.h>
#include <termios.h>
int main(void) {
	struct termios t, cast; char bsd[44];
	ioctl(0, TIOCGETA, &t); ioctl(0, TIOCGETA, bsd); ioctl(0, TIOCGETA, (char *)&cast); ioctl(0, TIOCDRAIN);
	printf("%d %d %d %d", t.c_cc[VINTR], !!(t.c_lflag & ICANON), bsd[16 + 8], cast.c_cc[VINTR]);
	return 0;
}`,
	} {
		for _, compiler := range []string{"gcc -std=gnu89", "clang -Wno-gnu-folding-constant"} {
			if got := rig.Run(t, "", rig.Command(t, "ptyrun"), "--dialect=bsd", compile(t, compiler, text)); got != (rig.Result{Stdout: want}) {
				t.Errorf("%s: got %v, want %q", compiler, got, want)
			}
		}
	}
}

func TestPtyrunWritesTheHeaders(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	for range 2 {
		if got := rig.Run(t, "", rig.Command(t, "ptyrun"), "--write-headers", dir); got != (rig.Result{}) {
			t.Fatal(got)
		}
	}
	if got := rig.Run(t, "", rig.Need(t, "gcc"), "-Werror", "-I", dir, "-o", dir+"/keys", rig.Root(t, "examples/keys.c")); got.Status != 0 {
		t.Error(got)
	}
	for system, header := range map[string]string{"bsd": "termios.h", "minix": "sgtty.h", "sysv": "termio.h"} {
		program := includes(header) + "int main(void) { return ECHO; }"
		if got := rig.Run(t, program, "gcc", "-Werror", "-I", dir+"/"+system, "-fsyntax-only", "-xc", "-"); got.Status != 0 {
			t.Errorf("%s: %v", system, got)
		}
	}
	rig.Check(t, os.WriteFile(dir+"/termios.h", []byte("the system's"), 0o644))
	got := rig.Run(t, "", rig.Command(t, "ptyrun"), "--write-headers", dir)
	if text, _ := os.ReadFile(dir + "/termios.h"); got.Status != 125 || string(text) != "the system's" {
		t.Error(got)
	}
}
