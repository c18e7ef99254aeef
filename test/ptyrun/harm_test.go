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
	for _, options := range []string{"", "--dialect v7", "--port port=loop", "-o --port port=loop"} {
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

// There our own process group and session have the id 0.
func TestInANewPIDNamespace(t *testing.T) {
	t.Parallel()
	rig.NeedRoot(t)
	unshare := []string{rig.Need(t, "unshare"), "--pid", "--fork", "--mount-proc"}
	port := " --port " + t.TempDir() + "/tty=loop"
	for _, options := range []string{"-q", "-o", "--dialect bsd", port, "-o" + port} {
		if got := rig.Run(t, "hi\n", append(unshare, ptyrun(t, options, "cat")...)...); got != (rig.Result{Stdout: "hi\n"}) {
			t.Errorf("%s: %v", options, got)
		}
	}
	// The command must be in the job that has the keyboard.
	term := rig.NewTerminal(t)
	term.Start(append(unshare, ptyrun(t, "-o"+port, "sed", "s/^/got /;q")...)...)
	term.Type("typed\r")
	term.Expect("got typed")
}

func TestOutputOnlyEndsOnlyWhatWritesToALostReader(t *testing.T) {
	t.Parallel()
	python := rig.Need(t, "python3")
	// The job reports on descriptor 3, once the writer has been dealt with.
	const withJob = `mkfifo go; exec 3>&1; $P sh -c '(read x <go; echo job >&3) & %s; echo >go; wait' | head -n1 >/dev/null`
	for _, writer := range []string{
		"seq 200000",
		"(while :; do echo; done)",
		"(while :; do echo; sleep 0.3; done)",
		"yes | cat",
		`(trap "" PIPE; yes)`,
		python + ` -c "while 1: print()"`,
		python + ` -c "import os, select
while 1: select.select([], [1], []); os.write(1, b\"\\n\")"`,
		python + ` -c "import os
os.set_blocking(1, False)
while 1:
  try: os.write(1, b\"\\n\")
  except BlockingIOError: pass"`,
	} {
		if got := unattended(t, "", "cd "+t.TempDir()+"; "+fmt.Sprintf(withJob, writer)); got != (rig.Result{Stdout: "job\n"}) {
			t.Errorf("%s: %v", writer, got)
		}
	}
	got := unattended(t, "", `$P --split-stderr bash -c 'yes; echo $? >&2' | head -n1`)
	if got != (rig.Result{Stdout: "y\n", Stderr: "141\n"}) {
		t.Error("with a standard error of its own:", got)
	}
}

func TestOutputOnlyLetsACommandThatWritesNoMoreOutliveItsReader(t *testing.T) {
	t.Parallel()
	if got := unattended(t, "", `exec 3>&1; { $P sh -c 'echo a; sleep 0.5; exit 3'; echo $? >&3; } | head -n1`); got != (rig.Result{Stdout: "a\n3\n"}) {
		t.Error(got)
	}
}
