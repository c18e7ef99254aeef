//go:build linux

package ptyrun_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestLineEditorsSeeTheEnd(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		for shell, input := range map[string]string{
			"bash --norc --noprofile +o history": "head -n1\n42\n", "python3 -qI": "print(6*7)\n",
		} {
			rig.Need(t, strings.Fields(shell)[0])
			if got := rig.Run(t, input, ptyrun(t, mode+" env HOME=/nonexistent "+shell)...); got.Status != 0 || !strings.Contains(got.Stdout, "42\n") {
				t.Errorf("%s: %v", shell, got)
			}
		}
	})
}

func TestAProgramThatSwitchesModesForEachRead(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		prints(t, "abc", mode, `bash -c 'while read -rn1 c; do printf "<%s>" $c; done'`, "<a><b><c>")
		prints(t, "a\x00", mode, `bash -c 'while read -rd "" c; do printf "<%s>" $c; done; printf "[%s]" $c'`, "<a>[]")
	})
}

// A program that sleeps in poll or its kin counts as a line editor, and gets the key first.
func TestEveryWayOfWaitingInRawModeSeesTheEnd(t *testing.T) {
	t.Parallel()
	const program = `
import os, select, sys, threading, time, tty
def copy():
    while True:
        try:
            exec(sys.argv[1])
            data = os.read(0, 99)
        except BlockingIOError:
            continue
        if not data:
            return
        os.write(1, data)
tty.setraw(0)
threading.Thread(target=copy).start()`
	python := rig.Need(t, "python3")
	inEveryMode(t, func(t *testing.T, mode string) {
		for wait, want := range map[string]string{
			"pass": "text\n",
			"os.set_blocking(0, False); time.sleep(0.01)":                  "text\n",
			"while not select.select([0], [], [], 0)[0]: time.sleep(0.01)": "text\n",
			"select.select([0], [], [])":                                   "text\n\x04",
			"p = select.poll(); p.register(0, select.POLLIN); p.poll()":    "text\n\x04",
			"p = select.epoll(); p.register(0, select.EPOLLIN); p.poll()":  "text\n\x04",
		} {
			if got := rig.Run(t, "text\n", ptyrun(t, mode, python, "-c", program, wait)...); got != (rig.Result{Stdout: want}) {
				t.Errorf("%s: %v", wait, got)
			}
		}
	})
}

func TestARawJobOfAnInnerShellGetsOneKey(t *testing.T) {
	t.Parallel()
	prints(t, "ab", "", "set -m; stty raw; cat; :", "ab\x04")
}
