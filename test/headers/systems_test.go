//go:build linux

package headers_test

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

const (
	ansi = "gcc -Wall -Itestdata"
	old  = "gcc -std=gnu89 -w -Itestdata"
)

func TestProgramsOfEachSystem(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, system, compiler, dialect, input, then, want string }{
		{file: "bsd-termios.c", system: "bsd", compiler: ansi, dialect: "bsd", input: "a-bc\x17\nc\x7f\n", want: "a       b"},
		{file: "bsd-old.c", system: "bsd", compiler: old, dialect: "bsd", then: "stty -a | grep -o ' crtscts'", want: " crtscts\n"},
		{file: "bsd-old.c", system: "bsd", compiler: "clang -O2 -std=gnu89 -w -Itestdata", dialect: "bsd"},
		{file: "pairs.c", system: "bsd", compiler: old, dialect: "bsd"},
		{file: "pairs.c", system: "bsd", compiler: old + " -O2 -static -D_FILE_OFFSET_BITS=64 -D_FORTIFY_SOURCE=2", dialect: "bsd"},
		{file: "pairs.c", system: "minix", compiler: "musl-gcc -std=gnu89 -w -Itestdata", dialect: "minix"},
		{file: "openpty.c", system: "bsd", compiler: ansi, dialect: "bsd"},
		{file: "openpty.c", system: "sysv", compiler: "clang -Wall -Itestdata", dialect: "linux"},
		{file: "curses.c", system: "bsd", compiler: old + "|-lncurses", dialect: "bsd", input: "\f", want: " \r"},
		{file: "minix-termios.c", system: "minix", compiler: ansi, dialect: "minix", then: "stty speed", want: "a       b 115200\n"},
		{
			file: "minix-sgtty.c", system: "minix", compiler: old, dialect: "minix",
			then: `stty -a | grep -Eo '19200|parenb parodd|cs7| icanon|cr0' | xargs`, want: "19200 parenb parodd cs7 cr0 icanon\n",
		},
		{file: "sysv.c", system: "sysv", compiler: old, dialect: "bsd", input: "abc", want: "min = 2; time = 1\n"},
	} {
		t.Run(c.file+" for "+c.system, func(t *testing.T) {
			t.Parallel()
			command := compileFor(t, c.system, c.compiler, source(t, c.file))
			prints(t, c.dialect, c.input, c.want, "sh", "-c", command+"; "+c.then)
		})
	}
}

func TestRawModeThroughTermioIsRaw(t *testing.T) {
	t.Parallel()
	var every []byte
	for c := range 256 {
		every = append(every, byte(c))
	}
	for system, compiler := range map[string]string{"": "musl-gcc", "sysv": "gcc"} {
		program := compileFor(t, system, compiler, source(t, "termio-raw.c"))
		for _, dialect := range []string{"v7", "bsd", "minix", "linux"} {
			term := rig.NewTerminal(t)
			term.Start(rig.Command(t, "ptyrun"), "-q", "--dialect", dialect, program)
			term.Shows(">")
			term.Type(string(every))
			term.Shows(string(every))
		}
	}
}

// headersOf lists what a program may include from a system's directory.
func headersOf(t *testing.T, system string) (names []string) {
	rig.Check(t, fs.WalkDir(os.DirFS(rig.Root(t, "include/"+system)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && (name != "termio.h" || system == "sysv") {
			names = append(names, name)
		}
		return err
	}))
	return names
}

// <term.h> is ncurses's, and includes <termios.h> itself.
func TestASystemsHeadersGoTogether(t *testing.T) {
	t.Parallel()
	const main = "int main(void) { struct termios t; struct sgttyb p; return tcgetattr(0, &t) || gtty(0, &p) || ioctl(0, TIOCGETP, &p); }\n"
	for _, system := range []string{"bsd", "minix", "sysv"} {
		headers := append(headersOf(t, system), "stdlib.h", "signal.h", "sys/socket.h")
		for i, compiler := range []string{"gcc -std=gnu89", "gcc -std=c99 -pedantic -O2", "clang -std=c2x", "clang -xc++"} {
			if i%2 == 1 {
				slices.Reverse(headers)
			}
			compileFor(t, system, compiler+" -Wall -Wextra", includes(strings.Join(headers, " ")+" term.h")+main)
		}
	}
}

func TestBSDSpeedsWhateverTheOrder(t *testing.T) {
	t.Parallel()
	const check = `
int main(void) {
	struct termios t;
	tcgetattr(0, &t);
	cfsetspeed(&t, B1200);
	return printf("%d %d %d %d", B1200, t.c_ospeed, cfgetospeed(&t) == B1200, TTYDISC) < 0;
}`
	for headers, want := range map[string]string{
		"sys/ioctl.h termios.h": "1200 1200 1 0", "termios.h sys/ttydev.h curses.h": "1200 1200 1 0",
		"sgtty.h termios.h": "9 1200 1 2", "termios.h sgtty.h": "9 1200 1 2",
	} {
		prints(t, "bsd", "", want, compileFor(t, "bsd", "gcc", includes("stdio.h "+headers)+check))
	}
}

func TestWhatProgramsAssumeOfTheirSystem(t *testing.T) {
	t.Parallel()
	const noFIONREAD, main = "#ifdef FIONREAD\n#error\n#endif\n", "main() {}\n"
	for _, c := range []struct{ system, text string }{
		{"", "#define void int\n" + includes("sgtty.h") + main},
		{"bsd", "#define void int\n" + includes("sgtty.h termios.h fcntl.h") + main},
		{"bsd", includes("termios.h") + noFIONREAD + includes("sys/filio.h") + "int request = FIONREAD;" + main},
		{"bsd", includes("curses.h") + "main() { reg int mode = LKOI; }"},
		{"minix", includes("sgtty.h curses.h") + noFIONREAD + "struct termios t;" + main},
	} {
		compileFor(t, c.system, old, c.text)
	}
}

func TestTermioNamesItsDirectory(t *testing.T) {
	t.Parallel()
	for _, system := range []string{"bsd", "minix"} {
		got := rig.Run(t, includes("termio.h"), rig.Need(t, "gcc"), "-I", rig.Root(t, "include/"+system), "-fsyntax-only", "-xc", "-")
		if got.Status == 0 || !strings.Contains(got.Stderr, "directory sysv") {
			t.Errorf("%s: got %v", system, got)
		}
	}
}
