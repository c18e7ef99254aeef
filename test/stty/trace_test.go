//go:build linux && go1.26 && !go1.27

package stty_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// GNU's test suite takes each line of such a trace for an ioctl.
func TestATraceShowsNoSignals(t *testing.T) {
	for range 10 {
		if got := rig.Run(t, "", rig.Need(t, "strace"), "-e", "ioctl", rig.Command(t, "stty"), "--version"); strings.Count(got.Stderr, "\n") != 1 {
			t.Fatal(got)
		}
	}
}
