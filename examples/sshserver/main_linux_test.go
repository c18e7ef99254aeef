package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func TestWithOpenSSH(t *testing.T) {
	server := filepath.Join(t.TempDir(), "sshserver")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", server, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	log := rig.NewTerminal(t)
	log.Start(server, "-port", "0")
	port := log.Expect(`:(\d+)\r`)[1]
	client := func(option string) []string {
		const options = "-q -F none -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no "
		return append([]string{rig.Need(t, "ssh")}, strings.Fields(options+option+" -p "+port+" 127.0.0.1")...)
	}

	t.Run("a user with keys of their own", func(t *testing.T) {
		term := rig.NewTerminal(t)
		term.Change(func(s *termios.Settings) {
			s.Chars[termios.VERASE], s.Chars[termios.VINTR] = '#', 1
			s.Flags |= termios.IUTF8
		})
		ssh := term.Start(client("-t")...)
		term.Expect("ends.\r\n")
		term.Type("helé#lo\r")
		term.Shows("helé\b \blo\r\nyou typed \"hello\"\r\n")
		term.Type("\x01")
		term.Shows("^A is SIGINT\r\n")
		term.Type("\x04")
		if status := ssh.Wait(); status != 0 {
			t.Errorf("status %d", status)
		}
	})

	var input strings.Builder
	for i := range 20000 {
		fmt.Fprintln(&input, i)
	}
	for _, option := range []string{"-tt", "-T"} {
		t.Run("piped input with "+option, func(t *testing.T) {
			got := rig.Run(t, input.String()+"last", client(option)...)
			// Echo can land inside an answer, so the quotes are counted and not the words.
			if quotes := strings.Count(got.Stdout, `"`); quotes != 2*20001 || got.Status != 0 || !strings.Contains(got.Stdout, `"last"`) {
				t.Errorf("%d quotes: %v", quotes, got)
			}
		})
	}
}

func TestTheCommandsDoNotLinkCrypto(t *testing.T) {
	got := rig.Run(t, "", "go", "list", "-deps", rig.Root(t, "cmd")+"/...", rig.Root(t, "pkg")+"/...")
	if !strings.Contains(got.Stdout, "pkg/tty") || strings.Contains(got.Stdout, "\ngolang.org/x/crypto") {
		t.Error(got)
	}
}
