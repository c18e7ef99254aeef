//go:build linux

package ptyrun_test

// These tests are of what ptyrun must leave alone: other users' ptys, and processes and
// signals that are none of its business.

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestRacesWithAStrangersPty(t *testing.T) {
	t.Parallel()
	script, err := filepath.Abs("testdata/stranger.py")
	rig.Check(t, err)
	for _, options := range []string{"", "--dialect v7"} {
		cmd := rig.WithOwnPtys(t, append([]string{rig.Need(t, "python3"), script, fmt.Sprint(*raceRuns)}, ptyrun(t, options)...)...)
		cmd.Dir = t.TempDir()
		if got := rig.Collect(t, cmd); got != (rig.Result{Stdout: "0\n"}) {
			t.Errorf("%q: %v", options, got)
		}
	}
}

func TestOutputOnlyRepeatsNoSignalAtTheStart(t *testing.T) {
	t.Parallel()
	interrupter := rig.CC(t, "testdata/interrupter.c")
	for _, options := range []string{"-o", "-o --port " + t.TempDir() + "/tty=loop"} {
		for i := 0; i < *raceRuns && !t.Failed(); i++ {
			if got := rig.Run(t, "", ptyrun(t, options, interrupter)...); got != (rig.Result{Stdout: "1\n"}) {
				t.Errorf("%s: %v", options, got)
			}
		}
	}
}
