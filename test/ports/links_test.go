//go:build linux

package ports_test

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

func TestTheLinksLastAsLongAsTheRun(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode string) {
		const ports = " --null-modem a,b --port c=loop"
		gone := func(r run) bool { return !r.exists("a") && !r.exists("b") && !r.exists("c") }
		for _, script := range []string{"", "; setsid sleep 2 >/dev/null 2>&1 &", "; cd /"} {
			r := newRun(t, mode+ports, "test -L a; stat -L -c %A a b c"+script)
			r.prints(strings.Repeat("crw-------\n", 3))
			if !gone(r) {
				t.Errorf("a link is left after %q", script)
			}
		}
		for _, sig := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM, syscall.SIGHUP} {
			// The hang-up has given a another pty.
			r := newRun(t, mode+ports, "exec 3<>b 4<>a; stty -clocal <&4; stty -dtr <&3; echo ready; exec sleep 5")
			_, process := r.start()
			rig.Check(t, syscall.Kill(-process.Process.Pid, sig))
			process.Wait()
			rig.Until(t, "the links are gone", func() bool { return gone(r) })
		}
		r := newRun(t, mode+ports+" /no/such/command", "")
		if got := rig.Collect(t, r.Cmd); got.Status != 127 || !gone(r) {
			t.Errorf("a command that is not found: %v", got)
		}
	})
}

func TestAFileIsNeverReplaced(t *testing.T) {
	t.Parallel()
	r := newRun(t, "--null-modem a,b", "echo started")
	rig.Check(t, os.Symlink("/dev/gone", r.path("b")))
	r.fails("b exists already")
	if target, _ := os.Readlink(r.path("b")); r.exists("a") || target != "/dev/gone" {
		t.Errorf("b leads to %q", target)
	}
	r = newRun(t, "--null-modem a,b", "echo started")
	rig.Check(t, os.Symlink(rig.NewTerminal(t).Slave.Name(), r.path("b")))
	r.fails("b exists already")
	r = newRun(t, "--null-modem a,b", "exec 3<>b 4<>a; stty -clocal <&4; rm a b; echo mine >a; ln -s /dev/null b; stty -dtr <&3")
	r.prints("")
	if text, _ := os.ReadFile(r.path("a")); string(text) != "mine\n" || !r.exists("b") {
		t.Errorf("a has %q", text)
	}
	r = newRun(t, "--null-modem a,no/b", "echo started")
	r.fails("cannot make the link no/b: no such file")
	if r.exists("a") {
		t.Error("a is left")
	}
}

// With ptys of its own, the first that ptyrun makes would be the one that the link names.
func TestALinkFromACrashIsReplaced(t *testing.T) {
	t.Parallel()
	cmd := rig.WithOwnPtys(t, rig.Command(t, "ptyrun"), "--port", "a=loop", "stty", "-F", "a", "speed")
	cmd.Dir = t.TempDir()
	rig.Check(t, os.Symlink("/dev/pts/0", cmd.Dir+"/a"))
	if got := rig.Collect(t, cmd); got != (rig.Result{Stdout: "9600\n"}) {
		t.Error(got)
	}
}

func TestAHangUpKeepsTheLinkAndItsMode(t *testing.T) {
	t.Parallel()
	newRun(t, "--null-modem a,b", `exec 3<>b 4<>a; stty -clocal <&4; chmod 646 a; old=$(readlink a); touch .ttykit-$PPID
		stty -dtr <&3; test $(readlink a) != $old; stat -L -c %a a`).prints("646\n")
}

func TestBadOptions(t *testing.T) {
	t.Parallel()
	for options, want := range map[string]string{
		"--null-modem a":                  "two paths",
		"--null-modem a,b,c":              "two paths",
		"--null-modem a,":                 "two paths",
		"--null-modem a,./a":              "two ports have the path ./a",
		"--port a":                        "PATH=END",
		"--port =loop":                    "PATH=END",
		"--port a=udp://x:1":              "the end must be",
		"--port a=tcp://127.0.0.1":        "HOST:PORT",
		"--port a=rfc2217://[::1]:70000":  "HOST:PORT",
		"--port a=/dev/null":              "--port a=/dev/null: ",
		"--port a=lop":                    "no such file",
		"--port .=loop":                   ". exists already",
		"--unpaced":                       "--unpaced is for",
		"--port-stty raw":                 "--port-stty is for",
		"--port-stty rew --port a=loop":   "--port-stty: invalid argument 'rew'",
		"--port a=socket://127.0.0.1:1?x": `"x" is none of pyserial's options`,
		"--pace-input":                    "needs --baud",
		"-o --baud 300 --port a=loop":     "cannot be combined",
	} {
		newRun(t, options, "echo started").fails(want)
	}
}

func TestTheMostPorts(t *testing.T) {
	t.Parallel()
	options := "--dialect bsd --split-stderr"
	for i := range 32 {
		options += fmt.Sprintf(" --null-modem a%d,b%[1]d", i)
	}
	// While ptyrun is suspended, the leader answers from a snapshot of each port.
	r := newRun(t, options, `ptyrun=$(cut -d' ' -f4 /proc/$PPID/stat); stty -F b31 300
		(until grep -q 'State:.T' /proc/$ptyrun/status; do sleep .01; done; stty -F b31 speed >speed; stty -F a31 1200; kill -CONT $$) &
		kill -STOP $$; cat speed; stty -F a31 speed`)
	r.prints("300\n1200\n")
	newRun(t, options+" --port c=loop", "echo started").fails("at most 64 ports")
}
