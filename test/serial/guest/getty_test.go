//go:build linux && serial

package guest_test

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func shell(t *testing.T, script string) string {
	t.Helper()
	got := rig.Run(t, "", "/bin/sh", "-c", script)
	if got.Status != 0 {
		t.Fatalf("%s: %v", script, got)
	}
	return got.Stdout
}

// addUser makes an account, guest, whose password is secret, as is root's.
func addUser(t *testing.T) {
	shell(t, `printf 'root:x:0:0::/root:/bin/sh\nguest:x:1000:1000::/tmp:/bin/bash\n' >/etc/passwd
		printf 'root:x:0:\ntty:x:5:\nguest:x:1000:\n' >/etc/group
		for name in root guest; do echo "$name:$(mkpasswd -m sha512 secret):19000::::::"; done >/etc/shadow
		echo 'PS1="ready: " PATH=/usr/bin:/bin:/busybox' >/etc/profile
		mkdir -p /etc/security; cd /etc; touch security/pam_env.conf security/limits.conf security/group.conf environment
		sed -i '/^ERASECHAR/d; /^KILLCHAR/d' /etc/login.defs # by which login would undo the line's keys
		chmod u+s /bin/su; ln -sfn /run /var/run; : >/run/utmp; : >/var/log/wtmp`)
}

// dial opens the far end of the cable, which raises the carrier at the near one.
func dial(t *testing.T) (*hw.Port, *rig.Far) {
	port := open(t, far, hw.Mode{})
	var user *rig.Far
	rig.Check(t, sysfd.Do(port, "use", func(fd int) error {
		user = rig.NewFar(t, fd)
		return nil
	}))
	return port, user
}

func getty(t *testing.T, line string, more ...string) *rig.Process {
	cmd := exec.Command(rig.Command(t, "getty"), append(strings.Fields(line), more...)...)
	cmd.Stderr = os.Stderr
	return rig.Start(t, cmd)
}

func speedOf(t *testing.T, device string) string {
	return strings.TrimSpace(shell(t, rig.Command(t, "stty")+" speed -F "+device))
}

func TestDialIn(t *testing.T) {
	addUser(t)
	process := getty(t, "-R -L=never ttyS2 9600,3000000,2400 vt100")
	rig.Until(t, "getty waits for carrier", func() bool { return strings.Contains(shell(t, "/usr/bin/who -l"), "ttyS2") })
	time.Sleep(300 * time.Millisecond)
	if sent := shell(t, "grep ^2: /proc/tty/driver/serial"); process.Ended() || strings.Contains(sent, "CD") {
		t.Fatal(sent)
	}
	port, user := dial(t)
	user.Expect("login: $")
	rig.Check(t, port.SendBreak(t.Context(), 100*time.Millisecond))
	user.Expect("login: $")
	if speedOf(t, near) != "2400" {
		t.Error("the speed is", speedOf(t, near))
	}
	for _, turn := range [][2]string{
		{"guest\r\n", "Password: $"}, {"secret\r", "ready: $"},
		{"/usr/bin/who; /usr/bin/last; ls -l /dev/ttyS2\r", `(?s)guest +ttyS2.*guest +ttyS2.*guest +tty .*ready: $`},
	} {
		user.Type(turn[0])
		user.Expect(turn[1])
	}
	rig.Check(t, port.Lower(hw.DTR))
	process.Wait()
	awaitLines(t, port, hw.DCD, 0) // HUPCL
}

func TestTeletypeSession(t *testing.T) {
	addUser(t)
	port, user := dial(t)
	process := getty(t, "-L=never ttyS2 110 dumb --dialect v7 --stty", "tty33 lcase susp ^Z")
	user.Expect("LOGIN: $")
	for _, turn := range [][2]string{
		{"GUESX#T\r", "PASSWORD: $"}, {"SECRET\r", "^\r\n(?s:.*)READY: $"},
		{"/USR/BIN/WHO\r", `\nGUEST +PTS/(?s:.*)READY: $`},
		{"SH -C 'ECHO $((6*7)); EXEC CAT'\r", "42\r\n"}, {"\\(X#A\r", `\n\\\(A\r\n`}, {"\x1a", "(?s)STOPPED.*READY: $"},
		{"/BIN/SU -C /BUSYBOX/ID\r", "PASSWORD: $"}, {"SECRET\r", `^\r\nUID=0(?s:.*)READY: $`},
		{"/TTYKIT/STTY 300 CS7 PARENB\r", "READY: $"},
	} {
		user.Type(turn[0])
		user.Expect(turn[1])
	}
	if said := shell(t, rig.Command(t, "stty")+" --explain -F "+near); !strings.Contains(said, "300 baud; 7e1") {
		t.Error(said)
	}
	rig.Check(t, port.Lower(hw.DTR))
	process.Wait()
	rig.Until(t, "the session is gone", func() bool { return !strings.Contains(shell(t, "ps; /usr/bin/who"), "guest ") })
}

func TestADialectOnARealPort(t *testing.T) {
	port, user := dial(t)
	line, err := os.OpenFile(near, os.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	rig.Check(t, err)
	defer func() { _ = line.Close() }()
	shell(t, rig.Command(t, "stty")+" sane clocal 8n1 4800 -F "+near)
	before, _ := termios.Get(line)
	cmd := exec.Command(rig.Command(t, "ptyrun"), "--dialect=bsd", "/bin/sh", "-c", fmt.Sprintf(
		`%s speed -rts break --modem; trap '%[1]s 1200 speed; exit' INT; head -c2 | od -An -tx1; while :; do sleep 0.1; done`, rig.Command(t, "stty")))
	cmd.Stdin, cmd.Stdout, cmd.Stderr = line, line, line
	process := rig.Start(t, cmd)
	user.Expect("\x00(?s:.*)4800\r\ndtr -rts cts dsr dcd -ri\r\n|4800\r\ndtr -rts cts dsr dcd -ri\r\n\x00")
	awaitLines(t, port, hw.CTS, 0)
	user.Type("\xff\r")
	user.Expect("ff 0a\r\n")
	rig.Check(t, port.SendBreak(t.Context(), 100*time.Millisecond))
	user.Expect("1200\r\n")
	process.Wait()
	if after, _ := termios.Get(line); after != before {
		t.Error("left", termios.Diff(before, after))
	}
	awaitLines(t, port, hw.CTS, hw.CTS)
}

func TestVirtualConsole(t *testing.T) {
	shows := func(text string) {
		rig.Until(t, "the console shows "+text, func() bool { screen, _ := os.ReadFile("/dev/vcs1"); return strings.Contains(string(screen), text) })
	}
	shell(t, `echo old text >/dev/tty1; echo 'at \4{lo}.' >/tmp/issue`)
	process := getty(t, "--noclear -f /tmp/issue -l /busybox/echo 38400 tty1")
	shows("login: ")
	shell(t, "ip link set lo up")
	shows("at 127.0.0.1.")
	shows("old text")
	for _, key := range []string{"a", "l", "up", "ret"} {
		qmp("send-key", fmt.Sprintf(`{"keys": [{"type": "qcode", "data": %q}]}`, key))
	}
	shows("-- al ")
	if process.Wait() != 0 {
		t.Error("status", process.Wait())
	}
}

func TestTERMWhileCTSIsLow(t *testing.T) {
	port, _ := dial(t)
	rig.Check(t, port.Lower(hw.RTS))
	watcher := open(t, near, hw.Mode{})
	awaitLines(t, watcher, hw.CTS, 0)
	process := getty(t, "-h -L ttyS2")
	rig.Until(t, "the banner is held", func() bool { n, _ := watcher.OutputQueued(); return n > 0 })
	process.Signal(unix.SIGTERM)
	status := process.Wait()
	if held, _ := watcher.OutputQueued(); status != -int(unix.SIGTERM) || held != 0 {
		t.Errorf("status %d, and %d bytes would delay the last close", status, held)
	}
}

func TestUnpluggingUnderGetty(t *testing.T) {
	log, err := net.ListenPacket("unixgram", "/dev/log")
	rig.Check(t, err)
	defer func() { _ = log.Close(); _ = os.Remove("/dev/log") }()
	logs := func(want string) {
		t.Helper()
		message := make([]byte, 500)
		rig.Check(t, log.SetDeadline(time.Now().Add(rig.Patience)))
		if n, _, _ := log.ReadFrom(message); !strings.Contains(string(message[:n]), want) {
			t.Errorf("syslog has %q, want %q", message[:n], want)
		}
	}
	process := getty(t, "--wait-device ttyUSB0 250000")
	logs("waiting for /dev/ttyUSB0")
	unplug := plugIn(t)
	rig.Until(t, "getty has the adapter", func() bool { return speedOf(t, usb) == "250000" })
	unplug()
	logs("unplugged")
	if process.Wait() != 1 {
		t.Error("status", process.Wait())
	}
	process = getty(t, "ttyUSB0")
	logs("/dev/ttyUSB0 is missing")
	if process.Ended() {
		t.Error("nothing holds back the next start")
	}
}

func TestASpeedThatTheLineLacks(t *testing.T) {
	_, user := dial(t)
	for _, c := range []struct{ line, warning string }{
		{"-L ttyS2 3000000", "ttyS2 cannot run at 3000000 baud, and runs at 2400"},
		{"-L ttyS2 74880", "ttyS2 cannot run at 74880 baud, and runs at 57600"},
		{"-L hvc0 115200 vt220", "hvc0 cannot run at 115200 baud, and runs at 38400"},
	} {
		shell(t, rig.Command(t, "stty")+" 2400 -F /dev/ttyS2")
		got := rig.Run(t, "", append([]string{rig.Command(t, "getty"), "-a", "al", "-l", "/busybox/echo"}, strings.Fields(c.line)...)...)
		if got.Status != 0 || got.Stderr != "getty: "+c.warning+"\n" {
			t.Errorf("%s: %v", c.line, got)
		}
	}
	user.Expect(`(?s)-- al.*-- al`)
}
