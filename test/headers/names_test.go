//go:build linux

package headers_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// A program is built with each of its compilers, and must print want behind --dialect bsd.
type program struct{ compilers, text, other, want string }

func checkPrograms(t *testing.T, programs map[string]program) {
	for name, p := range programs {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for compiler := range strings.SplitSeq(p.compilers, ",") {
				prints(t, "bsd", "", p.want, compile(t, compiler, "#include <stdio.h>\n"+p.text, p.other))
			}
		})
	}
}

const (
	cCompilers = "gcc -Wall,gcc -O2 -std=c89,clang -Wall -O2,musl-gcc"
	// Only GCC gets gtty and stty as symbols.
	gccs         = "gcc -Wall,gcc -O2 -std=c89,musl-gcc"
	withLTO      = gccs + ",gcc -O2 -flto"
	cxxCompilers = "g++ -Wall,g++ -O2,clang++ -xc++ -Wall,clang++ -xc++ -O2"
)

func TestGttyAndSttyAreTheProgramsToUse(t *testing.T) {
	t.Parallel()
	if runtime.GOARCH != "amd64" && runtime.GOARCH != "386" && runtime.GOARCH != "arm64" {
		rig.Skip(t, "a processor for which the headers have gtty in assembly")
	}
	checkPrograms(t, map[string]program{
		"a member and a parameter": {compilers: withLTO, want: "5 9", text: `
#include <sys/ioctl.h>
static int add(int a, int b) { return a + b; }
static int through(int (*gtty)(int, int)) { return gtty(4, 5); }
int main(void) { struct { int (*stty)(int, int); } line = {add}; return printf("%d %d", line.stty(2, 3), through(add)) < 0; }`},
		"its own in another file": {compilers: gccs, want: "8 21", text: `
#include <sys/ioctl.h>
int stty(int, struct sgttyb *);
int main(void) { struct sgttyb p; gtty(0, &p); return printf("%d %d", stty(0, &p), p.sg_kill) < 0; }`, other: `
#include <sys/ioctl.h>
int stty(int fd, struct sgttyb *p) { return 8; }`},
		"its own with other types": {compilers: withLTO, want: "vt 52", text: `
#include <sys/ioctl.h>
static void stty(const char *name, int model) { printf("%s %d", name, model); }
int main(void) { stty("vt", 52); return 0; }`},
		"global variables": {compilers: withLTO + ",clang", want: "3 4", text: `
#include <sys/ioctl.h>
int gtty, stty = 4;
int main(void) { gtty = 3; return printf("%d %d", gtty, stty) < 0; }`, other: "#include <sys/ioctl.h>\n"},
		"ours through a pointer": {compilers: gccs + ",gcc -static", want: "0 7 -1", text: `
#include <sys/ioctl.h>
int stty(int, struct sgttyb *), (*volatile set)(int, struct sgttyb *) = stty;
int main(void) {
	struct sgttyb p, q;
	gtty(0, &p); p.sg_kill = 7; printf("%d ", set(0, &p)); gtty(0, &q);
	return printf("%d %d", q.sg_kill, gtty(99, &q)) < 0;
}`},
		"ours inside another macro": {compilers: cCompilers + ",clang -O2 -flto,gcc -fPIC", want: "21", text: `
#include <assert.h>
#include <sys/ioctl.h>
int main(void) { struct sgttyb p; assert(gtty(0, &p) == 0); return printf("%d", p.sg_kill) < 0; }`},
		"ours beside that of sgtty.h": {compilers: withLTO, want: "21", text: `
#include <sys/ioctl.h>
int main(void) { struct sgttyb p; return gtty(0, &p) || printf("%d", p.sg_kill) < 0; }`, other: includes("sys/ioctl.h sgtty.h")},
		"the header inside a function": {compilers: withLTO, want: "21 21", text: `
static int kill_key(void) {
#include <sys/ioctl.h>
	struct sgttyb p;
	return ioctl(0, TIOCGETP, &p) ? -1 : p.sg_kill;
}
int main(void) { return printf("%d %d", kill_key(), kill_key()) < 0; }`},
	})
}

func TestIoctlIsTheProgramsToUse(t *testing.T) {
	t.Parallel()
	const rates = ",gcc -Wall -DTTYKIT_SPEEDS_ARE_RATES,clang -Wall -DTTYKIT_SPEEDS_ARE_RATES"
	checkPrograms(t, map[string]program{
		"renamed": {compilers: "gcc -Dioctl=spy,clang -Dioctl=spy", want: "1", text: `
#include <sgtty.h>
int spy(int fd, unsigned long request, ...) { return request == TIOCSETP; }
int main(void) { struct sgttyb p = {0}; return printf("%d", stty(0, &p)) < 0; }`},
		"members of one to three arguments": {compilers: cCompilers + rates, want: "1 2 3 21", text: `
#include <termios.h>
#include <sys/ioctl.h>
static int one(int a) { return a; }
static int two(int a, const char *b) { return *b; }
static int three(int a, unsigned long b, int c) { return b; }
struct { int (*ioctl)(int); } a = {one};
struct { int (*ioctl)(int, const char *); } b = {two};
struct { int (*ioctl)(int, unsigned long, int); } c = {three};
int main(void) {
	struct termios t[2], *next = t;
	ioctl(0, TIOCGETA, next++);
	return printf("%d %d %d %d", a.ioctl(1), b.ioctl(0, "\2"), c.ioctl(0, 3, 0), next[-1].c_cc[VKILL]) < 0;
}`},
		"a value in C++": {compilers: cxxCompilers, want: "0 0 21", text: `
#include <termios.h>
#include <sys/ioctl.h>
template <class Call> int size(Call call) { winsize w; return call(0, TIOCGWINSZ, &w); }
int main() {
	auto call = &ioctl;
	decltype(&::ioctl) same = call;
	termios t, *p = &t;
	ioctl(0, TIOCGETA, &t); ioctl(0, p ? TIOCSETAW : TIOCSETA, p); ioctl(0, TIOCDRAIN, NULL);
	return printf("%d %d %d", size(::ioctl), size(same), t.c_cc[VKILL]) < 0;
}`},
		"BSD's structure in C++": {compilers: cxxCompilers + ",g++ -std=c++98,g++ -DTTYKIT_IOCTL_OVERLOADS", want: "21 21 21 x", text: `
#include <sys/ioctl.h>
#include <termios.h>
struct Modes { char bytes[44], guard[20]; };
__attribute__((noinline)) void cast(Modes *m) { ioctl(0, TIOCGETA, (void *)m); }
void stored(unsigned long request, Modes *m) { switch (request) case TIOCGETA: ::ioctl(0, request, m); }
int main() {
	Modes a, b, c;
	a.guard[8] = 'x';
	cast(&a); stored(TIOCGETA, &b); ioctl(0, TIOCGETA, &c);
	return printf("%d %d %d %c", a.bytes[21], b.bytes[21], c.bytes[21], a.guard[8]) < 0;
}`},
		"both structures in C++": {compilers: cxxCompilers + ",g++ -std=c++98", want: "21 21 21", text: `
#include <sys/ioctl.h>
#include <termios.h>
struct Modes { char bytes[44]; };
int main() {
	termios t; char array[44]; Modes bsd;
	ioctl(0, TIOCGETA, &t); ioctl(0, TIOCGETA, array); ioctl(0, TIOCGETA, &bsd);
	return printf("%d %d %d", t.c_cc[VKILL], array[21], bsd.bytes[21]) < 0;
}`},
	})
}

// Where g++ cannot see the argument, it must take Linux's structure and say so.
func TestGxxWarnsWhereItCannotSee(t *testing.T) {
	t.Parallel()
	for call, warning := range map[string]string{
		"::ioctl(0, TIOCGETA, &t)":       "-DTTYKIT_IOCTL_OVERLOADS",
		"ioctl(0, TIOCGETA, (char *)&t)": "without the cast",
	} {
		text := includes("stdio.h termios.h sys/ioctl.h") + "int main() { termios t; " + call + `; printf("%d", t.c_cc[VKILL]); }`
		path := filepath.Join(t.TempDir(), "a.out")
		got := rig.Run(t, text, rig.Need(t, "g++"), "-I", rig.Root(t, "include"), "-o", path, "-xc++", "-")
		if got.Status != 0 || !strings.Contains(got.Stderr, warning) {
			t.Fatalf("%s: got %v", call, got)
		}
		prints(t, "bsd", "", "21", path)
		prints(t, "bsd", "", "21", compile(t, "g++ -O2 -DTTYKIT_IOCTL_OVERLOADS", text))
	}
}

func TestKeysOfTheProgramsOwn(t *testing.T) {
	t.Parallel()
	const quoted, main = "#define CTRL(k) ('k' & 31)\n", `int main(void) { return printf("%d %d", CTRL(a), CTRL(z)) < 0; }`
	const compilers = "gcc,clang"
	checkPrograms(t, map[string]program{
		"a pre-ANSI CTRL":                  {compilers: compilers, want: "1 26", text: quoted + includes("sys/ioctl.h") + main},
		"a pre-ANSI CTRL before termios.h": {compilers: compilers, want: "1 26", text: quoted + includes("termios.h sgtty.h") + main},
		"a CTRL that pastes": {compilers: compilers, want: "7 8", text: "enum { key_a = 7, key_z };\n#define CTRL(k) key_##k\n" +
			includes("sgtty.h") + main},
		"a CTRL that is told to stay": {compilers: "gcc -DTTYKIT_OWN_CTRL", want: "97 122", text: "#define CTRL(k) (*#k)\n" +
			includes("sgtty.h") + main},
		"a kill key between the headers": {compilers: compilers, want: "@", text: `
#include <termios.h>
#undef CKILL
#define CKILL '@'
#include <sys/ioctl.h>
int main(void) { return putchar(CKILL) < 0; }`},
	})
}

func TestATermioFurtherOnThePathIsNotHidden(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	rig.Check(t, os.WriteFile(dir+"/termio.h", []byte("struct termio { int mine; };\n"), 0o644))
	compile(t, "gcc -isystem "+dir, includes("termio.h")+"int main(void) { struct termio t = {0}; return t.mine; }")
}

func TestWhatLaterBSDsAdded(t *testing.T) {
	t.Parallel()
	for _, compiler := range []string{ansi, "clang -O2 -Wall -Itestdata"} {
		prints(t, "bsd", "", "", compileFor(t, "bsd", compiler, source(t, "bsd-later.c")))
	}
	const own = `static void cfmakesane(struct termios *t) { t->c_ospeed = 7; }
int main(void) { struct termios t; cfmakesane(&t); return printf("%d", t.c_ospeed) < 0; }`
	for _, compiler := range []string{"gcc", "clang"} {
		prints(t, "bsd", "", "7", compileFor(t, "bsd", compiler, includes("stdio.h termios.h")+own))
	}
}
