//go:build linux

package ptyrun_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// unattended runs a script that has "ptyrun -o" in $P.
func unattended(t *testing.T, input, script string) rig.Result {
	t.Helper()
	return rig.Run(t, input, "env", "P="+strings.Join(ptyrun(t, "-o"), " "), "sh", "-c", script)
}

func TestOutputOnlyChangesNothingElse(t *testing.T) {
	t.Parallel()
	const job = `cut -d" " -f5-7 /proc/self/stat; ls /proc/self/fd | cat; grep -E "Sig(Blk|Ign)" /proc/self/status`
	const inherit = `exec 7</dev/null; trap "" HUP INT; `
	for script, want := range map[string]string{
		`$P sh -c 'test -t 1 && test -t 2 && ! test -t 0 && stty size <&1'`:                                              "24 80\n",
		`while read x; do $P echo "<$x>"; done`:                                                                          "<a>\n<b>\n",
		`$P sh -c 'read x; echo $x'; cat`:                                                                                "a\nb\n",
		`$P --size 100x9 --stty onlcr sh -c 'stty size <&1'`:                                                             "9 100\r\n",
		`$P --split-stderr sh -c 'test -t 2 && echo e >&2; echo o' 2>/dev/null`:                                          "o\n",
		`$P sh -c 'echo $PAGER; exit 3'; echo $?`:                                                                        "cat\n3\n",
		`$P no-such-command 2>/dev/null; echo $?`:                                                                        "127\n",
		`exec 3>&1; { $P yes; echo $? >&3; } | head -n1 >/dev/null`:                                                      "141\n",
		`exec 3>&1; $P sh -c 'echo a; sleep 0.4; echo went on >&3' | head -n1 >/dev/null`:                                "went on\n",
		inherit + `a=$(sh -c '` + job + `'); b=$($P sh -c '` + job + `'); test "$a" = "$b" && echo same || echo "$a $b"`: "same\n",
	} {
		if got := unattended(t, "a\nb\n", script); got != (rig.Result{Stdout: want}) {
			t.Errorf("%s: %v", script, got)
		}
	}
	filtersAreHeard(t, "-o")
	prints(t, noise(1<<20), "-o", "cat", noise(1<<20))
	for i := 0; i < *raceRuns && !t.Failed(); i++ {
		prints(t, "", "-o", "printf tail", "tail")
		prints(t, "", "-o", "head -c 70000 /dev/zero", strings.Repeat("\x00", 70000))
	}
}

func TestOutputOnlyRefusesWhatNeedsASession(t *testing.T) {
	t.Parallel()
	for _, option := range []string{"--dialect=v7", "--baud=300", "--parity", "--trace=/dev/null", "--login"} {
		name, _, _ := strings.Cut(option, "=")
		if got := rig.Run(t, "", ptyrun(t, "-o "+option+" true")...); got.Status != 125 || !strings.Contains(got.Stderr, "combined with "+name+": ") {
			t.Error(got)
		}
	}
}

func TestOutputOnlyAtATerminal(t *testing.T) {
	t.Parallel()
	term := startShell(t, "-o")
	before := term.Settings()
	term.Type(`echo data | $P sh -c 'echo $((6*7)); read x </dev/tty; read y; echo $x $y' | cat` + "\r")
	term.Expect("42\r\n")
	if term.Settings() != before {
		t.Error("changed", termios.Diff(before, term.Settings()))
	}
	term.Type("typed\r")
	term.Shows("typed\r\ntyped data\r\n% ")

	// bash can lose a signal that comes during its trap, and a line that comes just as a read's
	// time is up. So the trap only takes a note, and the loop waits for a file.
	const loop = `trap "w=1" WINCH; echo $((6*7)); until [ -e $0 ]; do read -t 0.05; [ $w ] && w= && stty size <&1; done; echo again`
	done := filepath.Join(t.TempDir(), "done")
	term.Type("$P bash -c '" + loop + "' " + done + " | cat\r")
	term.Expect("42\r\n")
	rig.Check(t, termios.SetSize(term.Master, termios.Size{Rows: 31, Columns: 99}))
	term.Expect("31 99\r\n")
	term.Type("\x1a")
	term.Expect(`(?s)Stopped.*% $`)
	rig.Check(t, os.WriteFile(done, nil, 0o644))
	term.Type("fg\r")
	term.Expect("again\r\n% ")

	// Output that has a terminal already keeps it, so that a pager can be used.
	term.Type(`PAGER=less $P sh -c 'tty <&1; echo $PAGER'` + "\r")
	term.Expect(`\n` + term.Slave.Name() + "\r\nless\r\n")
}

func TestOutputOnlyStopsOnceForEachSuspendKey(t *testing.T) {
	t.Parallel()
	for _, options := range []string{"-o", "-o --port " + t.TempDir() + "/tty=loop"} {
		term := startShell(t, options)
		term.Type(`$P sed -u 's/^/got /' | cat` + "\r")
		for i := range 20 * *raceRuns {
			term.Type(fmt.Sprint(i, "\r"))
			term.Expect(fmt.Sprint("got ", i, "\r\n"))
			term.Type("\x1a")
			term.Expect(`(?s)Stopped.*% $`)
			term.Type("fg\r")
		}
		term.Type("\x04")
		term.Expect(`% $`)
	}
}

func TestOutputOnlyDeliversEachSignalOnce(t *testing.T) {
	t.Parallel()
	// --stats keeps ptyrun between the probe and a terminal.
	p := launchProbe(t, command(ptyrun(t, "-o --stats", probeProgram(t))))
	ptyrun := p.process.Process.Pid
	var want []string
	for i := 0; i < *raceRuns && len(want) < 200; i++ {
		for _, send := range []func(){
			func() { p.Type("\x03") },
			func() { rig.Check(t, unix.Kill(-ptyrun, unix.SIGINT)) },
			func() { rig.Check(t, unix.Kill(ptyrun, unix.SIGINT)) },
		} {
			send()
			want = append(want, "SIGINT")
			p.awaitSignals(want...)
			// A second SIGINT would come before this, which only ptyrun can pass on.
			for range 2 {
				p.process.Signal(unix.SIGQUIT)
				want = append(want, "SIGQUIT")
				p.awaitSignals(want...)
			}
		}
	}
}

func TestOutputOnlyUnderTimeout(t *testing.T) {
	t.Parallel()
	rig.Need(t, "timeout")
	for _, how := range []string{"-sINT", "-sTERM", "--foreground -sINT"} {
		got := unattended(t, "", "timeout "+how+` 1 $P bash -c 'echo begun; sleep 1000; echo went on'; echo $?`)
		if got.Stdout != "begun\n124\n" {
			t.Errorf("%s: %v", how, got)
		}
	}
}
