//go:build linux

package ptyrun_test

// These tests are of commands that run unattended, where nothing may be lost in silence.

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/test/rig"
)

func TestPagersAreOffWhereNobodyCanPressAKey(t *testing.T) {
	t.Parallel()
	rig.Need(t, "less")
	git := rig.Need(t, "git") + " -C " + t.TempDir() + " -c user.name=a -c user.email=a@example.invalid -c core.pager=less "
	rig.Run(t, "", "sh", "-c", git+"init -q; for i in $(seq 30); do "+git+"commit -q --allow-empty -m $i; done")
	inEveryMode(t, func(t *testing.T, mode string) {
		if got := rig.Run(t, "", ptyrun(t, mode+" env TERM=vt100 "+git+"log")...); strings.Count(got.Stdout, "Author:") != 30 || got.Status != 0 {
			t.Error(got)
		}
		show := slices.Concat([]string{"env", "MANPAGER=less", "NO_PAGER=1"}, ptyrun(t, mode+" sh -c", "echo $MANPAGER $NO_PAGER."))
		if got := rig.Run(t, "", show...); got.Stdout != "cat 1.\n" {
			t.Error(got)
		}
		term := rig.NewTerminal(t)
		term.Start(show...)
		term.Shows("less 1.\r\n")
	})
}

func TestOnlyAPagerThatWouldWaitIsTurnedOff(t *testing.T) {
	t.Parallel()
	for given, want := range map[string]string{
		"USE_PAGER=0,MY_PAGER=555-1234":                 "GIT_PAGER=cat,MY_PAGER=555-1234,PAGER=cat,USE_PAGER=0",
		"PAGER=./fake":                                  "PAGER=./fake",
		"PAGER=/usr/bin/less -R,GIT_PAGER=./endless":    "GIT_PAGER=./endless,PAGER=cat",
		"PAGER=,MANPAGER=sh -c 'col -b|bat',AWS_PAGER=": "AWS_PAGER=,GIT_PAGER=cat,MANPAGER=cat,PAGER=",
	} {
		argv := slices.Concat([]string{"env", "-i"}, strings.Split(given, ","), ptyrun(t, "sh -c", "env | grep PAGER | sort | paste -sd,"))
		if got := rig.Run(t, "", argv...); got.Stdout != want+"\n" {
			t.Errorf("%s: %v", given, got)
		}
	}
}

func TestASignalReachesTheWholeJob(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		for _, sig := range []syscall.Signal{unix.SIGTERM, unix.SIGINT, unix.SIGHUP, unix.SIGQUIT} {
			// The shell outlives the signal, so only the end of its child lets it go on.
			for _, shell := range []string{"", "set -m; "} {
				term := rig.NewTerminal(t)
				script := shell + `ulimit -c 0; trap : $0; sh -c 'echo ready; exec sleep 1000'; exit 9`
				process := term.Start(ptyrun(t, mode+" sh -c", script, strconv.Itoa(int(sig)))...)
				term.Expect("ready")
				process.Signal(sig)
				if status := process.Wait(); status != 9 {
					t.Errorf("%v to %q: status %d", sig, script, status)
				}
			}
		}
	})
}

func TestAFilterThatOutlivesTheCommandIsHeard(t *testing.T) {
	t.Parallel()
	rig.Need(t, "bash")
	inEveryMode(t, filtersAreHeard)
}

func filtersAreHeard(t *testing.T, mode string) {
	for i := 0; i < *raceRuns && !t.Failed(); i++ {
		prints(t, "", mode, `exec bash -c 'exec > >(tee /dev/null); echo hi'`, "hi\n")
		prints(t, "", mode, `exec bash -c 'exec > >(cat 2>&- | cat | tr h H) 2>&1; echo hi >&2'`, "Hi\n")
	}
	prints(t, "", mode, `exec bash -c 'exec > >(sleep 0.7; cat); echo late'`, "late\n")
	prints(t, "", mode, `exec bash -c 'exec > >(cat); head -c 300000 /dev/zero'`, strings.Repeat("\x00", 300000))
	if got := rig.Run(t, "", ptyrun(t, mode+" bash -c", "exec > >(cat); echo last; kill -KILL $$")...); got.Stdout != "last\n" {
		t.Error(got)
	}
	// These daemons end only when their terminal has gone.
	for _, daemon := range []string{"while test -t 1; do sleep 0.1; done", "while test -t 1; do :; done", "yes"} {
		if got := rig.Run(t, "", ptyrun(t, mode+" sh -c", "("+daemon+") & exit 3")...); got.Status != 3 {
			t.Errorf("%s: %v", daemon, got)
		}
	}
}

func TestASlowFilterIsHeardOrReported(t *testing.T) {
	t.Parallel()
	rig.Need(t, "bash")
	for script, want := range map[string]string{
		`exec > >(while read x; do sleep 1; echo $x; done); seq 5`: `^1\n2\n3\n4\n5\n$`,
		`exec > >(exec sleep 5); echo late`:                        `^ptyrun: sleep \(pid \d+\) has outlasted .* lost; it has yet to read 5 bytes\n$`,
		`exec > >(exec sleep 5 >/dev/null 2>&1); echo unwanted`:    `^$`,
	} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			if got := rig.Run(t, "", ptyrun(t, "-o bash -c", script)...); got.Status != 0 || !regexp.MustCompile(want).MatchString(got.Stdout+got.Stderr) {
				t.Errorf("%s: %v", script, got)
			}
		})
	}
}

func TestTheEndOfInputIsNoErrorToAShell(t *testing.T) {
	t.Parallel()
	zsh, tmux := rig.Need(t, "zsh"), rig.Need(t, "tmux")
	inEveryMode(t, func(t *testing.T, mode string) {
		run := func(input string, argv ...string) rig.Result {
			return rig.Run(t, input, ptyrun(t, mode+" env TERM=vt100 HOME=/nonexistent", argv...)...)
		}
		for i := 0; i < *raceRuns && !t.Failed(); i++ {
			if got := run("echo $((6*7))\n", zsh, "-f"); got.Status != 0 || !strings.Contains(got.Stdout, "42") {
				t.Errorf("zsh: %v", got)
			}
		}
		socket := filepath.Join(t.TempDir(), "s")
		defer rig.Run(t, "", tmux, "-S", socket, "kill-server")
		got := run("sleep 1; echo $((6*7)); sleep 0.2\n", tmux, "-S", socket, "-f", "/dev/null", "new", "sh")
		if got.Status != 0 || !strings.Contains(got.Stdout, "42") || !strings.Contains(got.Stdout, "[exited]") {
			t.Errorf("tmux: status %d, and at the end %q", got.Status, got.Stdout[max(0, len(got.Stdout)-200):])
		}
	})
}

// The spinner reads end of file as fast as it can, for as long as its job works.
func TestACommandThatIgnoresEndOfFileGoesOn(t *testing.T) {
	t.Parallel()
	rig.Need(t, "bash")
	inEveryMode(t, func(t *testing.T, mode string) {
		prints(t, "", mode, `exec bash -c '(sleep 4.5; printf done) & while kill -0 $! 2>&-; do read -t 0.2 -n1 key; done; wait'`, "done")
	})
}
