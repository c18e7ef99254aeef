//go:build linux

package ptyrun_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/test/rig"
)

func TestStatuses(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		for _, c := range []struct {
			args    []string
			status  int
			message string
		}{
			{[]string{"sh", "-c", "exit 42"}, 42, ""},
			{[]string{"sh", "-c", "kill -TERM $$"}, -int(unix.SIGTERM), ""},
			{[]string{"sh", "-c", "kill -KILL $$"}, -int(unix.SIGKILL), ""},
			{[]string{"true", "--help", "--bogus"}, 0, ""},
			{[]string{"no-such-command"}, 127, "command not found"},
			{[]string{"__complete"}, 127, "command not found"},
			{[]string{"--", "--help"}, 127, "command not found"},
			{[]string{"/etc/passwd"}, 126, "permission denied"},
			{[]string{"/"}, 126, "is a directory"},
			{nil, 125, "Usage:"},
			{[]string{"--bogus", "true"}, 125, "--bogus"},
			{[]string{"--dialect", "sysv", "true"}, 125, "choose from"},
			{[]string{"--size", "80", "true"}, 125, "COLSxROWS"},
			{[]string{"--baud", "0", "true"}, 125, "--baud"},
			{[]string{"--parity=both", "true"}, 125, "even, odd"},
			{[]string{"--stty", "ehco", "true"}, 125, "did you mean 'echo'"},
			{[]string{"--stty", "size", "true"}, 125, "not a setting"},
			{[]string{"--trace", "/no/such/file", "true"}, 125, "no such file"},
		} {
			got := rig.Run(t, "", ptyrun(t, mode, c.args...)...)
			if got.Status != c.status || !strings.Contains(got.Stderr, c.message) || (c.message == "" && got.Stderr != "") {
				t.Errorf("%q: %v", c.args, got)
			}
		}
	})
	for words, message := range map[string]string{"cs7": "refused cs7; add --dialect", "dsusp ^Y": "has no dsusp"} {
		if got := rig.Run(t, "", ptyrun(t, "--stty", words, "true")...); got.Status != 125 || !strings.Contains(got.Stderr, message) {
			t.Errorf("%s: %v", words, got)
		}
	}
}

func TestSignalsReachTheCommand(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		for _, sig := range []syscall.Signal{unix.SIGTERM, unix.SIGINT, unix.SIGHUP, unix.SIGQUIT, unix.SIGUSR1, unix.SIGUSR2, unix.SIGALRM} {
			for script, want := range map[string]int{"trap 'exit 9' $0; echo ready; while :; do sleep 0.02; done": 9, "ulimit -c 0; echo ready; exec cat": -int(sig)} {
				term := rig.NewTerminal(t)
				before := term.Settings()
				process := term.Start(ptyrun(t, mode+" sh -c", script, strconv.Itoa(int(sig)))...)
				term.Expect("ready")
				process.Signal(sig)
				if status := process.Wait(); status != want || term.Settings() != before {
					t.Errorf("%v to %q: status %d, settings %v", sig, script, status, term.Settings())
				}
			}
		}
	})
}

func TestSignalsThatGoCannotCatchAreHarmless(t *testing.T) {
	t.Parallel()
	term := rig.NewTerminal(t)
	before := term.Settings()
	process := term.Start(ptyrun(t, "cat")...)
	term.AwaitRaw()
	process.Signal(32)
	process.Signal(34)
	term.Type("\x04")
	if status := process.Wait(); status != 0 || term.Settings() != before {
		t.Errorf("status %d, settings %v", status, term.Settings())
	}
}

func TestTheCommandInheritsWhatItWouldHave(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		const report = "ls /proc/self/fd | cat; grep -E 'Sig(Blk|Ign)' /proc/self/status; ulimit -n; env | grep -v PAGER= | sort | cksum"
		const setUp = `exec 7</dev/null; ulimit -Sn 500; exec env --ignore-signal=HUP,INT,TSTP --block-signal=USR1,WINCH "$@"`
		want := rig.Run(t, "", "sh", "-c", setUp, "-", "bash", "-c", report)
		if got := rig.Run(t, "", append([]string{"sh", "-c", setUp, "-"}, ptyrun(t, mode+" bash -c", report)...)...); got != want {
			t.Errorf("got %v\nwant %v", got, want)
		}
	})
	prints(t, "", "", "grep -E '^(NoNewPrivs|Seccomp):' /proc/self/status", rig.Run(t, "", "grep", "-E", "^(NoNewPrivs|Seccomp):", "/proc/self/status").Stdout)
}

// A daemon neither keeps ptyrun waiting nor loses its own terminal calls.
func TestADaemonOutlivesTheCommand(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		dir, other := t.TempDir(), rig.NewTerminal(t)
		rig.Check(t, unix.Mkfifo(filepath.Join(dir, "go"), 0o600))
		prints(t, "", mode, "(read x <"+dir+"/go; stty -echo size <"+other.Slave.Name()+" >"+other.Slave.Name()+" 2>&1) & echo bye", "bye\n")
		rig.Check(t, os.WriteFile(filepath.Join(dir, "go"), []byte("\n"), 0))
		other.Shows("24 80\r\n")
	})
}

func TestLogin(t *testing.T) {
	t.Parallel()
	const script = `
		: >/run/utmp; : >/var/log/wtmp
		echo 'echo $0; who | grep -c pts/; exit' | SHELL=/bin/sh HOME=/nonexistent "$0" --login | tail -n2
		who | wc -l; utmpdump /var/log/wtmp 2>/dev/null | cut -c2 | xargs
		rm /run/utmp /var/log/wtmp; "$0" --login cat /proc/self/cmdline`
	rig.Need(t, "utmpdump")
	got := rig.Collect(t, rig.Isolated(t, "sh", "-c", script, rig.Command(t, "ptyrun")))
	if !strings.HasSuffix(got.Stdout, "-sh\n1\n0\n7 8\n-cat\x00/proc/self/cmdline\x00") || got.Stderr != "" {
		t.Error(got)
	}
}

func TestNothingIsPolledWhenIdle(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		typed := rig.NewTerminal(t).Start(ptyrun(t, mode+" cat")...)
		ended := rig.Start(t, command(ptyrun(t, mode+" sleep 1000")))
		typed.AwaitIdle()
		ended.AwaitIdle()
	})
}
