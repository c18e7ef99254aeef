//go:build linux

package headers_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

const speedsProgram = `
#include <stdio.h>
int main(void) {
	struct termios t;
	struct sgttyb p;
	tcgetattr(0, &t);
	cfsetispeed(&t, B1200);
	cfsetospeed(&t, B1200);
	ioctl(0, TIOCSETA, &t);
	gtty(0, &p);
	cfsetospeed(&t, B50);
	ioctl(0, TIOCGETA, (char *)&t);
	return printf("%d %d ", p.sg_ospeed == B1200, cfgetospeed(&t) == B1200) < 0 || fflush(stdout);
}`

// rateLibrary stands in for glibc 2.42, whose speeds are rates that it keeps in fields of their own.
const rateLibrary = `
#pragma GCC system_header
#define tcgetattr libc_tcgetattr
#define tcsetattr libc_tcsetattr
#define cfgetospeed libc_cfgetospeed
#define cfsetispeed libc_cfsetispeed
#define cfsetospeed libc_cfsetospeed
#include_next <termios.h>
#undef tcgetattr
#undef tcsetattr
#undef cfgetospeed
#undef cfsetispeed
#undef cfsetospeed
#if B1200 == 1200
#error the C library has rates itself
#endif
#undef B1200
#define B1200 1200
#define tcgetattr rate_tcgetattr
#define tcsetattr rate_tcsetattr
int get(int, struct termios *) __asm__("tcgetattr"), set(int, int, const struct termios *) __asm__("tcsetattr");
static inline int tcgetattr(int fd, struct termios *t) { get(fd, t); t->c_ospeed = (t->c_cflag & CBAUD) == 9 ? 1200 : 9600; return 0; }
static inline int tcsetattr(int fd, int when, const struct termios *t) {
	struct termios k = *t;
	k.c_cflag = (k.c_cflag & ~CBAUD) | (t->c_ospeed == 1200 ? 9 : 13);
	return set(fd, when, &k);
}
static inline speed_t cfgetospeed(const struct termios *t) { return t->c_ospeed; }
static inline int cfsetispeed(struct termios *t, speed_t rate) { t->c_ispeed = rate; return 0; }
static inline int cfsetospeed(struct termios *t, speed_t rate) { t->c_ospeed = rate; return 0; }
`

func TestSpeedsWithBothInterfaces(t *testing.T) {
	t.Parallel()
	compilers, dir := []string{"gcc", "musl-gcc"}, t.TempDir()
	rig.Check(t, os.WriteFile(filepath.Join(dir, "termios.h"), []byte(rateLibrary), 0o644))
	if rig.Run(t, "#include <termios.h>", rig.Need(t, "gcc"), "-isystem", dir, "-fsyntax-only", "-xc", "-").Status == 0 {
		compilers = append(compilers, "gcc -isystem "+dir)
	}
	for _, compiler := range compilers {
		for _, headers := range []string{"sgtty.h termios.h", "termios.h sgtty.h"} {
			prints(t, "bsd", "", "1 1 1200\n", "sh", "-c", compile(t, compiler, includes(headers)+speedsProgram)+"; stty speed")
		}
	}
}

func TestWhatProgramsBringOfTheirOwn(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ compilers, text, want string }{
		"CTRL before the headers": {"gcc", `
#define CTRL(c) ((c) - '@')
#include <sgtty.h>
#include <termios.h>
int main(void) { int key = 'c'; return printf("%d %d", CTRL(key), CINTR) < 0; }`, "35 3"},
		"CTRL between them": {"gcc", `
#include <sys/ioctl.h>
#undef CTRL
#define CTRL(c) ((c) - '@')
#include <termios.h>
int main(void) { return printf("%d %d", CTRL('c'), CKILL) < 0; }`, "35 21"},
		"gtty without sgtty.h": {"gcc,clang,musl-gcc,gcc -std=c2x", `
#include <sys/ioctl.h>
int main(void) { struct sgttyb p; return gtty(0, &p) || stty(0, &p) || printf("%d", p.sg_kill) < 0; }`, "21"},
		"a gtty of its own, and a variable named stty": {"gcc,clang", `
#include <sys/ioctl.h>
static struct sgttyb stty;
int gtty(int fd, struct sgttyb *p) { return p->sg_kill = 7 + fd; }
int main(void) { return printf("%d", gtty(0, &stty)) < 0; }`, "7"},
		"another kind of stty": {"gcc", `
#include <sys/ioctl.h>
static void stty(const char *words) { printf("%s", words); }
int main(void) { stty("raw"); return 0; }`, "raw"},
		"a compound literal, and a member named ioctl": {"gcc,clang", `
#include <sys/ioctl.h>
#include <termios.h>
int main(void) {
	struct winsize size;
	ioctl(0, TIOCSWINSZ, &(struct winsize){7, 9, 0, 0});
#if B1200 != 1200
	struct { int (*ioctl)(int, unsigned long, ...); } calls = {ioctl};
	calls.
#endif
	ioctl(0, TIOCGWINSZ, &size);
	return printf("%d %d", size.ws_row, size.ws_col) < 0;
}`, "7 9"},
		"C++": {"clang -xc++,clang -xc++ -O2 -std=c++98", `
#include <sys/ioctl.h>
#include <termios.h>
struct Device { int ioctl(unsigned long request, termios *t) { return ::ioctl(0, request, t); } };
int main() {
	termios t, cast; char bsd[44];
	Device().ioctl(TIOCGETA, &t); ioctl(0, TIOCGETA, (char *)&cast); ioctl(0, TIOCGETA, bsd); ioctl(0, TIOCDRAIN, 0);
	return printf("%d %d %d", t.c_cc[VKILL], cast.c_cc[VKILL], bsd[16 + 5]) < 0;
}`, "21 21 21"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for compiler := range strings.SplitSeq(c.compilers, ",") {
				prints(t, "bsd", "", c.want, compile(t, compiler+" -Wall", "#include <stdio.h>\n"+c.text))
			}
		})
	}
}

// libbsd's headers are included as <bsd/unistd.h>, which is also the path of one of ours.
func TestLibbsdIsNotHidden(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	rig.Check(t, os.Mkdir(dir+"/bsd", 0o755))
	for _, name := range []string{"unistd", "libutil"} {
		rig.Check(t, os.WriteFile(dir+"/bsd/"+name+".h", []byte("int from_"+name+";\n"), 0o644))
	}
	compile(t, "gcc -isystem "+dir, includes("bsd/unistd.h bsd/libutil.h")+"int main(void) { return from_unistd + from_libutil; }")
}
