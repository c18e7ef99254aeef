//go:build linux

package ptyrun_test

import (
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/test/arbitrary"
	"github.com/ttykit/ttykit/test/rig"
)

var raceRuns = flag.Int("race-runs", 5, "how often to run each case that depends on timing")

// inEveryMode runs a test of the relay with the kernel's discipline and with ours.
func inEveryMode(t *testing.T, test func(t *testing.T, mode string)) {
	for _, mode := range []string{"-q", "-q --dialect linux"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			test(t, mode)
		})
	}
}

func prints(t *testing.T, input, options, script, want string) {
	t.Helper()
	if got := rig.Run(t, input, ptyrun(t, options+" sh -c", script)...); got != (rig.Result{Stdout: want}) {
		t.Errorf("ptyrun %s %q with %d bytes, %.30q:\n got %d bytes: %v\nwant %d bytes: %.100q",
			options, script, len(input), input, len(got.Stdout), got, len(want), want)
	}
}

func noise(size int) string {
	r, data := arbitrary.New(size), make([]byte, size)
	for i := range data {
		data[i] = r.Byte()
	}
	return string(data)
}

func TestAnyFileComesThroughCat(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("x", 4094)
	for _, file := range []string{
		"", "\n", "no newline", "\x04", "a\x04", "a\n\x04", "\x04\n\x04\x04", "\x00", "\x03\x1a\x1c\x7f\x15\x17\x16\x13\r\n",
		long, long + "\n", long + "\x04", long + "y\n", long[1:] + "\x04\x84", strings.Repeat("\x04", 200000),
		strings.Repeat("x", 1<<20), strings.Repeat("\n", 100000), noise(1000), noise(3 << 20), noise(100000) + "\x04",
	} {
		prints(t, file, "", "cat", file)
	}
	for _, script := range []string{"dd bs=1 2>/dev/null", "stty raw; cat", "stty -icanon min 5; cat", "stty -opost sane -echo -onlcr; cat"} {
		for _, file := range []string{"a\x04", "first\n" + noise(90000)} {
			if !strings.Contains(script, "sane") || len(file) > 2 {
				prints(t, file, "", script, file)
			}
		}
	}
	prints(t, noise(5000), "--stty raw", "cat", noise(5000))
	prints(t, strings.Repeat("x", 200000), "", "head -c 100000; stty raw; cat", strings.Repeat("x", 200000))
	for _, file := range []string{"a\n\x04", "a\nCafé\nB\n"} {
		prints(t, file, "", "stty istrip iuclc; cat", file)
	}
}

func TestPipedInput(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		prints(t, "", mode, "test -t 0 && test -t 1 && test -t 2 && : >/dev/tty && stty size", "24 80\n")
		prints(t, "", mode+" --size 132x50", "stty size", "50 132\n")
		prints(t, "", mode+" --size 132x50 --stty rows --stty 7", "stty size", "7 132\n")
		prints(t, "a\nb\nc\n", mode, "head -n1; echo -; head -n1", "a\n-\nb\n")
		prints(t, "a", mode, "cat; cat; cat </dev/tty; echo .", "a.\n")
		prints(t, "a\n", mode+" --stty echo", "cat", "a\na\n")
		prints(t, "a\rb#c\r", mode+" --stty icrnl --stty erase --stty #", "cat", "a\nc\n")
		prints(t, "", mode+" --stty onlcr", "echo a", "a\r\n")
		prints(t, strings.Repeat("unread\n", 1<<20), mode, "echo done", "done\n")
	})
}

func TestPasswordsFromAPipe(t *testing.T) {
	t.Parallel()
	python := rig.Need(t, "python3")
	inEveryMode(t, func(t *testing.T, mode string) {
		prints(t, "one\ntwo\nthree\n", mode, python+` -c 'import getpass; print([getpass.getpass("") for _ in "123"])'`,
			"\n\n\n['one', 'two', 'three']\n")
	})
}

func TestPasswordsFromAPipeToAProgramThatWeCannotRead(t *testing.T) {
	t.Parallel()
	cmd := rig.Unprivileged(command(ptyrun(t, "--dialect linux", rig.CC(t, "testdata/secret.c"))))
	cmd.Stdin = strings.NewReader("one\ntwo\nthree\n")
	if got := rig.Collect(t, cmd); got != (rig.Result{Stdout: "\n[one]\n[two]"}) {
		t.Error(got)
	}
}

func TestRaces(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		for i := 0; i < *raceRuns && !t.Failed(); i++ {
			prints(t, "", mode, "printf tail", "tail")
			prints(t, "", mode, "head -c 70000 /dev/zero", strings.Repeat("\x00", 70000))
			prints(t, "a\nb", mode, "head -n1; cat; cat", "a\nb")
			prints(t, "", mode, "stty -echo; cat", "")
			prints(t, "ab", mode, "stty raw; cat", "ab")
			prints(t, "", mode, "test -t 0", "")
		}
	})
}

func TestASlowReaderGetsEverything(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		r, w, err := os.Pipe()
		rig.Check(t, err)
		cmd := command(ptyrun(t, mode+" seq 100000"))
		cmd.Stdout = w
		process := rig.Start(t, cmd)
		rig.Until(t, "the pipe is full", func() bool { return poll.Now(int(w.Fd()), unix.POLLOUT) == 0 })
		rig.Check(t, w.Close())
		if got, _ := io.ReadAll(r); len(got) != 588895 || process.Wait() != 0 {
			t.Errorf("got %d bytes", len(got))
		}
	})
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
		rig.Check(t, err)
		cmd := command(ptyrun(t, mode+" echo lost"))
		cmd.Stdout = full
		if got := rig.Collect(t, cmd); got.Status != 125 || !strings.Contains(got.Stderr, "no space left") {
			t.Error(got)
		}
		for _, script := range []string{"yes", "echo y; exec sleep 1000"} {
			got := rig.Run(t, "", "sh", "-c", fmt.Sprintf(`("$0" %s sh -c "$1"; echo $? >&2) | head -n1`, mode), rig.Command(t, "ptyrun"), script)
			if got != (rig.Result{Stdout: "y\n", Stderr: "141\n"}) {
				t.Errorf("%s: %v", script, got)
			}
		}
	})
}

func TestSplitStderr(t *testing.T) {
	t.Parallel()
	for mode, want := range map[string]string{"--": "e\tx\n", "--dialect v7": "e       x\n"} {
		got := rig.Run(t, "in\n", ptyrun(t, "--split-stderr "+mode+" sh -c", `cat; test -t 2 && printf 'e\tx\n' >&2; stty size <&2`)...)
		if got != (rig.Result{Stdout: "in\n24 80\n", Stderr: want}) {
			t.Errorf("%s: %v", mode, got)
		}
	}
}

func TestStats(t *testing.T) {
	t.Parallel()
	if got := rig.Run(t, "abc\n", ptyrun(t, "--stats sh -c", "cat; echo")...); got.Stderr != "ptyrun: 4 bytes in, 5 bytes out, 0 bytes discarded\n" {
		t.Error(got)
	}
}
