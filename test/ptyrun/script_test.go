//go:build linux

package ptyrun_test

// These tests are of commands that run unattended, where nothing may be lost in silence.

import (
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
