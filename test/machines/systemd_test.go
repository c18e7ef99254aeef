//go:build linux && machines

package machines_test

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

// The guest's root has no password, and its shell sends no escape sequences.
const systemdInit = `#!/bin/sh
passwd -d root
echo 'bind "set enable-bracketed-paste off"; unset PROMPT_COMMAND PS0; PS1="ready# "; export SYSTEMD_PAGER= SYSTEMD_COLORS=0' >/root/.bash_profile
systemd-machine-id-setup
exec /sbin/init
`

// TestUnderSystemd is an administrator who has only the serial console.
func TestUnderSystemd(t *testing.T) {
	t.Parallel()
	if runtime.GOARCH != "amd64" {
		rig.Skip(t, "an x86-64 machine")
	}
	d, root := debian{cmp.Or(*suite, "trixie"), "amd64"}, newInitramfs(t)
	root.addTar(d.installed(t, "systemd-sysv", "udev", "dbus", "libpam-systemd", "login", "procps", "passwd"))
	root.addText("init", systemdInit)
	root.addFile("ttykit.deb", buildPackage(t))
	takeOver, giveBack, logRootIn := documentedSteps(t)

	g := boot(t, d, root, "systemd.show_status=false systemd.firstboot=off")
	g.logInUnder("serial-getty")
	versions, _ := g.try("uname -r; systemctl --version | head -n1")
	t.Log(versions)
	g.prints(t, "dpkg -i /ttykit.deb >/dev/null", "")
	g.console.Type(takeOver)
	g.logInUnder("ttykit-getty")
	g.prints(t, "echo $TERM; ttykit-stty speed", "vt220\n9600\n")
	g.console.Type("exit\r")
	g.logInUnder("ttykit-getty")

	t.Log("a new start, at which systemd wants both gettys")
	g.console.Type("systemctl soft-reboot\r")
	g.logInUnder("ttykit-getty")

	t.Log("giving the line back")
	g.console.Type(giveBack)
	g.logInUnder("serial-getty")
	g.console.Type(takeOver)
	g.logInUnder("ttykit-getty")

	t.Log("a credential")
	g.prints(t, strings.TrimSpace(logRootIn), "")
	g.console.Type("exit\r")
	g.expect(`root \(automatic login\)(?s:.*)ready# `)
	g.prints(t, "rm /etc/credstore/agetty.autologin", "")

	t.Log("a virtual console, a second UART, and a line that is not there")
	g.prints(t, "timeout 60 systemctl -q enable --now ttykit-getty@tty1 ttykit-getty@ttyS1 ttykit-getty@ttyUSB0", "")
	g.prints(t, awaitLine("tty1", "ttykit-getty")+awaitLine("ttyS1", "ttykit-getty")+"until grep -q login: /dev/vcs1; do sleep 1; done", "")
	g.prints(t, `tr '\0' '\n' </proc/$(systemctl show -P MainPID ttykit-getty@tty1)/cmdline | tail -n1`, "linux\n")

	t.Log("an upgrade, and removal")
	g.prints(t, "dpkg -i /ttykit.deb >/dev/null; systemctl is-enabled ttykit-getty@ttyS0", "enabled\n")
	g.prints(t, "dpkg -r ttykit >/dev/null 2>&1; dpkg -s ttykit 2>/dev/null | grep installed; find /etc/systemd -name 'ttykit*'", "")
	g.prints(t, awaitLine("tty1", "agetty")+awaitLine("ttyS1", "agetty")+"systemctl is-enabled serial-getty@ttyS1", "enabled\n")
	for range 2 {
		g.console.Type("exit\r")
		g.logInUnder("serial-getty")
	}
	g.prints(t, "pgrep -l ttykit; systemctl list-units --plain --no-legend 'ttykit*' 'run-*.service'", "")
}

// logInUnder logs root in, and checks which unit has served the console.
func (g *guest) logInUnder(unit string) {
	g.t.Helper()
	g.expect("login: ")
	g.console.Type("root\r")
	g.expect("ready# ")
	g.prints(g.t, "systemctl list-units --plain --no-legend --state=active '*getty@ttyS0*' | cut -d@ -f1", unit+"\n")
}

// awaitLine returns commands that wait until a program has a line.
func awaitLine(line, program string) string {
	return "until pgrep -t " + line + " -x " + program + " >/dev/null; do sleep 1; done; "
}

// documentedSteps returns the three commands for systemd in the manual, ready to be typed.
func documentedSteps(t *testing.T) (takeOver, giveBack, logRootIn string) {
	page, err := os.ReadFile(rig.Root(t, "docs/serial.md"))
	rig.Check(t, err)
	_, section, _ := strings.Cut(string(page), "## Replace agetty")
	section, _, _ = strings.Cut(section, "\n## ")
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(section, -1)
	if len(blocks) != 3 {
		t.Fatalf("the section has %d commands", len(blocks))
	}
	return blocks[0][1], blocks[1][1], blocks[2][1]
}

// buildPackage runs make deb in a copy of the project.
func buildPackage(t *testing.T) string {
	dir := t.TempDir()
	const script = `git ls-files -coz --exclude-standard | tar --null --ignore-failed-read -cT - | tar -xC "$0" && make -sC "$0" deb VERSION=1`
	output(t, inProject(t, "sh", "-c", script, dir))
	return filepath.Join(dir, "build/ttykit_1_amd64.deb")
}
