//go:build linux

package ptyrun_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestNoStaircaseInAPipeline(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		for _, line := range []string{"$P seq 3 | cat", "echo | $P seq 3", "$P seq 3"} {
			term.Type(line + "\r")
			term.Shows(line + "\r\n1\r\n2\r\n3\r\n% ")
		}
	})
}

func TestTheKeyboardInAPipeline(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		for _, modes := range []string{"icanon", "-icanon -echo"} {
			term.Type("stty " + modes + "; $P --stty -echo head -n1 | tr a-z A-Z\r")
			rig.Until(t, "ptyrun has the keys", func() bool { return !term.Settings().Flags.Has(termios.ISIG) })
			term.Type("typed\r")
			term.Expect("TYPED\r\n% ")
		}
	})
}

// The pager has set its modes by the time that ptyrun starts, as a real one has
// unless the machine is too busy to tell.
func TestAPagerKeepsTheKeyboard(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		before := term.Settings()
		term.Type("(until stty | grep -q icanon; do :; done; exec $P seq 100000) | TERM=vt100 LESS= " + rig.Need(t, "less") + "\r")
		term.Expect(`\n23\r\n:`)
		for _, page := range []string{"46", "69", "92"} {
			term.Type(" ")
			term.Expect(`\n` + page + `\r\n:`)
		}
		term.Type("q")
		term.Expect("% ")
		if term.Settings() != before {
			t.Error("ended with", termios.Diff(before, term.Settings()))
		}
	})
}

func TestOverlappingRunsRestoreTheTerminal(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		before := term.Settings()
		const script = `
			$P sh -c 'touch first; until test -e second; do :; done' </dev/tty &
			until test -e first && stty | grep -q icanon; do :; done
			$P sh -c 'sleep 0.1; touch second; while kill -0 $0; do :; done 2>&-' $!; wait`
		term.Type("cd " + t.TempDir() + "; (" + strings.ReplaceAll(strings.Replace(strings.TrimSpace(script), "&\n", "& ", 1), "\n", ";") + "); echo $((6*7))\r")
		term.Expect("42\r?\n% ")
		if term.Settings() != before {
			t.Error("ended with", termios.Diff(before, term.Settings()))
		}
	})
}

func TestTwoInOnePipelineRestoreTheTerminal(t *testing.T) {
	t.Parallel()
	term := startShell(t, "-q")
	before := term.Settings()
	term.Type("$P head -n1 | (until stty -F /dev/tty | grep -q icanon; do :; done; $P --dialect v7 cat)\r")
	rig.Until(t, "both have changed the terminal", func() bool { return term.Settings().Flags&(termios.ICANON|termios.OPOST) == 0 })
	term.Type("a\r")
	term.Expect("% ")
	if term.Settings() != before {
		t.Error("ended with", termios.Diff(before, term.Settings()))
	}
}

func TestAnInterruptEndsTheWholeJob(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		const waits = `$P sh -c "echo \$((6*7)); exec sleep 1000"`
		for _, job := range []string{"bash -c 'while :; do " + waits + "; done'", waits + " | (cat; sleep 1000)"} {
			term := startShell(t, mode)
			term.Type(job + "\r")
			term.Expect("42\r\n")
			term.Type("\x03")
			term.Expect("% $")
		}
	})
}

func TestPtyrunInsidePtyrun(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		got := rig.Run(t, "in\n", ptyrun(t, mode, ptyrun(t, "sh -c", "cat; sleep 0.1; cat; echo out")...)...)
		if got != (rig.Result{Stdout: "in\nout\n"}) {
			t.Error(got)
		}
	})
}
