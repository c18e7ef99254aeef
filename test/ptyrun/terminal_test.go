//go:build linux

package ptyrun_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// startShell starts dash, which leaves the terminal's modes alone, with job
// control and with ptyrun in $P.
func startShell(t *testing.T, mode string) *rig.Terminal {
	term := rig.NewTerminal(t)
	term.Start("env", "PS1=% ", "ENV=", "P="+strings.Join(ptyrun(t, mode), " "), rig.Need(t, "dash"), "-i")
	term.Expect("% ")
	return term
}

func TestTheOuterTerminalIsFollowed(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := rig.NewTerminal(t)
		term.Change(func(s *termios.Settings) { s.Chars[termios.VERASE], s.Flags = '%', s.Flags|termios.IUTF8 })
		rig.Check(t, termios.SetSize(term.Master, termios.Size{Rows: 30, Columns: 200}))
		term.Start(ptyrun(t, mode+" --stty tostop bash -c", "trap 'stty size' WINCH; stty; stty size; while :; do read -t 0.05; done")...)
		term.Expect(`(?s)erase = %;.* iutf8.*tostop\r\n30 200\r\n`)
		rig.Check(t, termios.SetSize(term.Master, termios.Size{Rows: 31, Columns: 99}))
		term.Shows("31 99\r\n")
	})
}

func TestSuspendAndResume(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		before := term.Settings()
		term.Type("$P sh -c 'echo $((6*7)); read x; stty size; kill -STOP $$; echo again'\r")
		term.Expect("42\r\n")
		term.Type("\x1a")
		term.Expect(`(?s)Stopped.*% $`)
		if term.Settings() != before {
			t.Error("stopped with", termios.Diff(before, term.Settings()))
		}
		rig.Check(t, termios.SetSize(term.Master, termios.Size{Rows: 31, Columns: 99}))
		term.Type("fg\r")
		term.AwaitRaw()
		term.Type("\r")
		term.Expect(`(?s)31 99\r\n.*Stopped.*% $`)
		term.Type("fg\r")
		term.Expect(`\nagain\r\n% `)
		if term.Settings() != before {
			t.Error("ended with", termios.Diff(before, term.Settings()))
		}
	})
}

func TestInTheBackground(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		before := term.Settings()
		term.Type("$P sh -c 'echo $((6*7)); read x; echo got $x' &\r")
		term.Expect("42\r\n")
		if term.Settings() != before {
			t.Error("changed", termios.Diff(before, term.Settings()))
		}
		term.Type("fg\r")
		term.AwaitRaw()
		term.Type("it\r")
		term.Expect("got it\r\n% ")
	})
}

func TestTypingAhead(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		term := rig.NewTerminal(t)
		term.Type("one\rtwo\x04\x04three\r")
		term.Expect("three\r\n")
		term.Start(ptyrun(t, mode+" sh -c", "a=$(wc -c); read b; echo $a/$b")...)
		term.Expect("7/three\r\n")
	})
}

func TestUnreadInputGoesBackToTheShell(t *testing.T) {
	t.Parallel()
	if allowed, _ := os.ReadFile("/proc/sys/dev/tty/legacy_tiocsti"); string(allowed) == "0\n" && os.Geteuid() != 0 {
		rig.Skip(t, "TIOCSTI")
	}
	inEveryMode(t, func(t *testing.T, mode string) {
		term := startShell(t, mode)
		term.Type("$P head -n1\r")
		term.AwaitRaw()
		term.Type("first\rjunk\x15echo junk\x17$((6*8\x7f7))\r")
		term.Expect("42\r\n% ")
		term.Type("$P head -n1\r")
		term.AwaitRaw()
		term.Type("first\rwc -c\rabcde\r\x04")
		term.Expect("6\r\n% ")
		term.Type("$P sleep 1000\r")
		term.AwaitRaw()
		term.Type("\x1aecho $((7*7))\r")
		term.Expect("49\r\n")

		// But nothing that the command has made up.
		p := startProbe(t, mode)
		p.do("ioctl", 0, unix.TIOCSTI, "\n")
		rig.Check(t, p.orders.Close())
		p.process.Wait()
		if n, _ := unix.IoctlGetInt(int(p.Slave.Fd()), unix.TIOCINQ); n != 0 {
			t.Errorf("%d bytes reached the outer terminal", n)
		}
	})
}

func TestTheUserHangsUp(t *testing.T) {
	t.Parallel()
	inEveryMode(t, func(t *testing.T, mode string) {
		p := startProbe(t, mode)
		rig.Check(t, p.Master.Close())
		rig.Until(t, "SIGHUP comes", func() bool { return len(p.signals()) > 0 })
		p.reads("")
		if got := p.signals(); !slices.Equal(got, []string{"SIGHUP"}) {
			t.Error(got)
		}
	})
}

func TestFullScreenPrograms(t *testing.T) {
	t.Parallel()
	for _, mode := range []string{"", "--dialect linux", "--dialect bsd"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			for _, tool := range []string{"bash", "vi", "less", "python3"} {
				rig.Need(t, tool)
			}
			term := rig.NewTerminal(t)
			process := term.Start(ptyrun(t, mode+" env -C "+t.TempDir()+" HOME=. TERM=vt100", "PS1=% ", "bash", "--norc")...)
			term.Expect("% ")
			for _, turn := range [][2]string{
				{"echo a$((1+1))\x15\x19\r", `a2\r\n`},
				{"", "% "},
				{"vi note\r", `New`},
				{"ihello\x1b", `hello`},
				{"\x1a", `(?s)Stopped.*% `},
				{"fg\r", `hello`},
				{":wq\r", `% `},
				{"less note\r", `(?s)hello.*END`},
				{"q", `% `},
				{"python3 -q\r", `>>> `},
				{"input(str(6*7))\r", `42`},
				{"\x04", `(?s)EOFError.*>>> `},
				{"\x04", `% `},
				{"stty -echo & until jobs | grep -q Stopped; do :; done; kill -9 %stty; echo $((5*5))\r", `25\r\n`},
			} {
				term.Type(turn[0])
				term.Expect(turn[1])
			}
			term.Type("exit 3\rexit 3\r") // the first may be told of a stopped job
			if status := process.Wait(); status != 3 {
				t.Errorf("status %d", status)
			}
		})
	}
}
