//go:build linux

package ptyrun_test

import (
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/rig"
)

const v7Flags = sgtty.ECHO | sgtty.CRMOD | sgtty.XTABS

func TestV7RequestsForEveryKindOfProgram(t *testing.T) {
	t.Parallel()
	kinds := map[string]func(t *testing.T) *exec.Cmd{
		"static": func(t *testing.T) *exec.Cmd {
			return command(ptyrun(t, "-q --dialect v7", probeProgram(t, "-static")))
		},
		"grandchild": func(t *testing.T) *exec.Cmd {
			return command(ptyrun(t, "-q --dialect v7 sh -c", `("$0"; :); :`, probeProgram(t)))
		},
		"without root": func(t *testing.T) *exec.Cmd {
			return rig.Unprivileged(command(ptyrun(t, "-q --dialect v7", probeProgram(t))))
		},
	}
	for name, kind := range kinds {
		t.Run(name, func(t *testing.T) {
			p := startProbeAs(t, kind(t))
			const devTTY = 9
			p.do("open", devTTY, 0, "/dev/tty")
			for _, fd := range []int{0, 1, 2, devTTY} {
				checkV7Requests(p, fd, sgtty.Request.V7)
				checkV7Requests(p, fd, func(r sgtty.Request) sgtty.Request { return r })
			}
		})
	}
}

func checkV7Requests(p *probe, fd int, number func(sgtty.Request) sgtty.Request) {
	do := func(r sgtty.Request, data string) string { return p.do("ioctl", fd, uint32(number(r)), data) }
	gives := func(r sgtty.Request, want string) {
		// The byte after the structure must stay as it is.
		if got := do(r, strings.Repeat("?", len(want)+1)); got != want+"?" {
			p.t.Fatalf("request %#x on descriptor %d gave %q, want %q", number(r), fd, got, want+"?")
		}
	}
	queued := func(want int) {
		if got := p.getInt(unix.TIOCINQ); got != want {
			p.t.Fatalf("%d bytes are queued, want %d", got, want)
		}
	}
	params := wire(sgtty.Sgttyb{InputSpeed: sgtty.B9600, OutputSpeed: sgtty.B9600, Erase: '#', Kill: '@', Flags: v7Flags})
	other := wire(sgtty.Sgttyb{InputSpeed: sgtty.B300, OutputSpeed: sgtty.B1200, Erase: 8, Kill: 21, Flags: sgtty.EVENP | sgtty.NL2})
	const chars, otherChars = "\x7f\x1c\x11\x13\x04\xff", "\x03\xff\x00\x01\x02;"

	gives(sgtty.TIOCGETP, params)
	p.enter("a\n")
	do(sgtty.TIOCSETN, other)
	gives(sgtty.TIOCGETP, other)
	queued(2)
	do(sgtty.TIOCSETP, params)
	queued(0)

	gives(sgtty.TIOCGETC, chars)
	do(sgtty.TIOCSETC, otherChars)
	gives(sgtty.TIOCGETC, otherChars)
	p.enter("b;")
	p.reads("b;")
	do(sgtty.TIOCSETC, chars)

	p.enter("c\n")
	do(sgtty.TIOCFLUSH, cInt(0))
	queued(0)

	for want, r := range []sgtty.Request{sgtty.TIOCNXCL, sgtty.TIOCEXCL} {
		do(r, "")
		if got := p.getInt(unix.TIOCGEXCL); got != want {
			p.t.Fatalf("exclusive use is %d, want %d", got, want)
		}
	}
	do(sgtty.TIOCNXCL, "")

	do(sgtty.TIOCHPCL, "")
	do(sgtty.TIOCSETD, cInt(0))
	gives(sgtty.TIOCGETD, cInt(0))
}

func TestV7Pipes(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("0123456789\n", 2000)
	for _, c := range []struct{ name, input, script, want string }{
		{"editing", "junk@helo#lo \\#1\n", "cat", "hello #1\n"},
		{"no final newline", "abc", "cat", "abc"},
		{"nothing", "", "cat; cat; echo done", "done\n"},
		{"a line to each read", "a\nb\n", "head -n1; echo -; head -n1", "a\n-\nb\n"},
		{"input waits for a late reader", long, "sleep 0.7; cat", long},
		{"tabs are expanded", "", `printf 'a\tb\n'`, "a       b\n"},
		{"termios changes the old settings", "ab%c\n", "stty erase %; cat", "ac\n"},
		{"upper case", "", "stty lcase; echo 'a{'", "A\\(\n"},
		{"raw input ends too", "a#\x7f\x04", "stty raw; cat", "a#\x7f\x04"},
		{"the eighth bit is dropped", "\xe1\n", `cat; printf '\342'`, "a\nb"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if got := rig.Run(t, c.input, ptyrun(t, "--dialect v7 sh -c", c.script)...); got != (rig.Result{Stdout: c.want}) {
				t.Errorf("got %v, want %.100q", got, c.want)
			}
		})
	}
}

func TestV7SaysWhatItsLimitDiscarded(t *testing.T) {
	t.Parallel()
	got := rig.Run(t, "one\n"+strings.Repeat("x", 260)+"\n", ptyrun(t, "--dialect v7 cat")...)
	if got.Stdout != "one\nxx\n" || !strings.Contains(got.Stderr, "discarded 258 bytes") {
		t.Error(got)
	}
}

func TestV7TakesAPasteLongerThanItsQueue(t *testing.T) {
	t.Parallel()
	term := rig.NewTerminal(t)
	term.Start(ptyrun(t, "-q --dialect v7 sh -c", "stty -echo; echo ready; exec wc -c")...)
	term.Expect("ready\r\n")
	term.Type("first\n")
	term.AwaitRead()
	term.Type(strings.Repeat("123456789\r", 100) + "\x04")
	term.Shows("1006\r\n")
}

func TestV7AtATerminal(t *testing.T) {
	t.Parallel()
	rig.Need(t, "ed")
	term := rig.NewTerminal(t)
	before := term.Settings()
	process := term.Start(ptyrun(t, "--dialect v7 env", "PS1=$ ", "ENV=", "dash")...)
	term.Expect(`^ptyrun: v7 keys: erase #, kill @, interrupt DEL.*\r\n\$ `)
	for _, turn := range []struct{ typed, shown string }{
		{"rm *@ecj#ho hi\r", `^rm \*@\r\necj#ho hi\r\nhi\r\n\$ `},
		{"sh -c 'echo $0; exec cat' going\r", `\ngoing\r\n`},
		{"\x7f", `\$ `},
		{"stty -a\r", `(?s)intr = \^\?;.* erase = #; kill = @;.* -hupcl .* icanon .*\$ `},
		{"ed -p:\r", `\n:`},
		{"a\rtezt##xt\r.\rp\r", `\n:?text\r\n:`},
		{"Q\r", `\$ `},
		{"stty sane; echo sane$?\r", `sane0\r\n\$ `},
		{"echo a#bx\x7f\r", "^echo a#bx\b \b\r\na#b\r\n\\$ "},
	} {
		term.Type(turn.typed)
		term.Expect(turn.shown)
	}
	term.Type("exit 7\r")
	if status := process.Wait(); status != 7 || term.Settings() != before {
		t.Errorf("status %d, settings %v", status, term.Settings())
	}
}

func TestV7DelaysArePauses(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect v7")
	p.setFlags(sgtty.TIOCSETP, sgtty.CRMOD|sgtty.CR2)
	start := time.Now()
	p.write("a\nb\nc")
	p.Shows("a\r\nb\r\nc")
	if took, least := time.Since(start), 2*time.Second/6; took < least {
		t.Errorf("two carriage returns took %v, want at least %v", took, least)
	}
}

func TestExample(t *testing.T) {
	t.Parallel()
	term := rig.NewTerminal(t)
	process := term.Start(ptyrun(t, "-q --dialect v7", rig.CC(t, rig.Root(t, "examples/keys.c")))...)
	term.Shows("Erase is 043 and kill is 100. Press keys; q ends.\r\n")
	term.Type("#\x7f\xffq")
	term.Shows("043\r\n177\r\n377\r\n")
	if status := process.Wait(); status != 0 {
		t.Errorf("status %d", status)
	}
}

func TestDialectsDoNotNest(t *testing.T) {
	t.Parallel()
	got := rig.Run(t, "", ptyrun(t, "--dialect v7", ptyrun(t, "--dialect v7 true")...)...)
	if got.Status != 125 || !strings.Contains(got.Stdout, "cannot be nested") {
		t.Error(got)
	}
}
