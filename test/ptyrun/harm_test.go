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
