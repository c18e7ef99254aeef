//go:build linux

package ports_test

import (
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestTheCommandsTerminalHasADialectOnlyIfAsked(t *testing.T) {
	t.Parallel()
	// Only a soft terminal has modem lines.
	const script = `stty -F a -a | grep -o ' erase = [^;]*'; stty -F /dev/stdout --modem 2>/dev/null || echo kernel`
	const soft = "dtr rts cts dsr dcd -ri\n"
	for options, want := range map[string]string{
		"":                  " erase = ^?\nkernel\n",
		"--trace log":       " erase = ^?\nkernel\n",
		"--baud 4000000":    " erase = ^?\n" + soft,
		"--dialect minix":   " erase = ^H\n" + soft,
		"-o --dialect v7":   " erase = #\nkernel\n",
		"-o --split-stderr": " erase = ^?\nkernel\n",
	} {
		newRun(t, options+" --port a=loop", script).prints(want)
	}
}

func TestAPortEditsAsItsDialectDoes(t *testing.T) {
	t.Parallel()
	newRun(t, "-o --dialect v7 --null-modem a,b", `exec 3<>a 4<>b; stty raw -echo <&3; printf 'junk@helo#lo\r' >&3; head -n1 <&4`).prints("hello\n")
}

func TestPortsStartWithTheSettingsThatAreGiven(t *testing.T) {
	t.Parallel()
	newRun(t, "--null-modem a,b --port-stty raw --port-stty -echo --port-stty 57600",
		`exec 3<>a 4<>b; stty speed <&4; printf 'x\r\003' >&3; head -c3 <&4 | od -An -tx1`).prints("57600\n 78 0d 03\n")
}

func TestTraceAndStatsCoverThePorts(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode string) {
		r := newRun(t, mode+" --trace log --stats --null-modem a,b",
			`exec 3<>a; stty raw -echo <&3; printf lost >&3; stty -echo -dtr <&3
			exec 4<>b; stty raw -echo 115200 <&4; stty 115200 <&3; printf secret >&3; head -c6 <&4`)
		got := r.prints("secret")
		for _, want := range []string{"a: 0 bytes in, 10 bytes out, 0 bytes discarded\n", "b: 6 bytes in, 0 bytes out, 4 bytes discarded\n"} {
			if !strings.Contains(got.Stderr, want) {
				t.Errorf("%q lacks %q", got.Stderr, want)
			}
		}
		log, _ := os.ReadFile(r.path("log"))
		want := regexp.MustCompile(`(?s)^open  \(a\)\n.*TIOCMBIC -dtr rts [^\n]*, a\)\nopen  \(b\)\n.* 115200 .*close  \(b\)\n`)
		if !want.Match(log) || strings.Contains(string(log), "secret") {
			t.Errorf("the trace is:\n%s", log)
		}
	})
}

func TestOutputOnlyStillChangesNothingElse(t *testing.T) {
	t.Parallel()
	r := newRun(t, "-o --port a=loop", `test ! -t 0; test -t 1; cat; test "$(cut -d' ' -f5,6 /proc/$$/stat)" = "$(cut -d' ' -f5,6 /proc/$(cut -d' ' -f4 /proc/$PPID/stat)/stat)"`)
	r.Stdin = strings.NewReader("piped")
	r.prints("piped")

	r = newRun(t, "-o --port a=loop", `trap 'echo caught' INT; trap 'exit 7' TERM; echo ready; while :; do sleep .01 || :; done`)
	term, process := r.start()
	term.Type("\x03")
	term.Expect("caught")
	process.Signal(syscall.SIGTERM)
	if status := process.Wait(); status != 7 || strings.Contains(term.Rest(), "caught") {
		t.Errorf("status %d, or a second interrupt", status)
	}
}

func TestIdlePortsCostNothing(t *testing.T) {
	t.Parallel()
	_, process := newRun(t, "--null-modem a,b --port c=loop", "exec 3<>a 4<>b; stty -echo <&3; echo x >&3; echo ready; exec sleep 600").start()
	process.AwaitIdle()
	if process.Ended() {
		t.Error("it has ended")
	}
}

func TestTheWaitForAPortCanBeInterrupted(t *testing.T) {
	t.Parallel()
	r := newRun(t, "--null-modem a,b", "echo ready; read x; stty -F a 50; printf %01000d 0 >a")
	term, process := r.start()
	port := r.openFromOutside("b")
	rig.Check(t, port.Configure(hw.Mode{Baud: 50}))
	go func() { _, _ = io.Copy(io.Discard, port) }()
	term.Type("\r")
	rig.Until(t, "the command has ended", func() bool { return !r.exists("a") && term.Settings().Flags.Has(termios.ISIG) })
	term.Type("\x03")
	if status := process.Wait(); status != -int(syscall.SIGINT) {
		t.Errorf("status %d", status)
	}
}

// Each of these would otherwise take a quarter of an hour.
func TestOutputThatNobodyWantsIsNotWaitedFor(t *testing.T) {
	t.Parallel()
	for _, script := range []string{"", "exec 4<>b; stty raw -echo 50 <&4; sleep 100 >/dev/null & echo $! >pid"} {
		r := newRun(t, "--null-modem a,b", "exec 3<>a; stty raw -echo 50 <&3; printf %04000d 0 >&3; "+script)
		r.prints("")
		text, _ := os.ReadFile(r.path("pid"))
		if pid, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
			rig.Check(t, syscall.Kill(pid, syscall.SIGKILL))
		}
	}
}
