//go:build linux && serial

// Package serial_test runs the tests in guest/ in a virtual machine.
package serial_test

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

var pattern = flag.String("guest.run", ".", "run only the guest's tests that match")

func TestMain(m *testing.M) { rig.Main(m) }

func TestInTheGuest(t *testing.T) {
	rig.Need(t, "qemu-system-x86_64")
	root, sockets := t.TempDir(), t.TempDir()
	furnish(t, root)
	cmd := exec.Command("./serial-vm", "--root", root, "--sockets", sockets, "--null-modem", "--timeout", "550",
		"--module", "xhci-pci", "--module", "ftdi_sio", "--qemu", "-device qemu-xhci",
		"TTYKIT_BIN=/ttykit CI=true /ttykit/guest.test -test.v -test.run "+quote(*pattern))
	console, err := cmd.StdoutPipe()
	rig.Check(t, err)
	cmd.Stderr = cmd.Stdout
	rig.Check(t, cmd.Start())
	far := map[string]net.Conn{}
	for lines := bufio.NewScanner(console); lines.Scan(); {
		t.Log(lines.Text())
		switch kind, order, _ := strings.Cut(lines.Text(), " "); kind {
		case "@modem":
			send(t, far, filepath.Join(sockets, "ttyS1.modem"), "", order)
		case "@qmp":
			send(t, far, filepath.Join(sockets, "qmp"), `{"execute": "qmp_capabilities"}`, order)
		}
	}
	rig.Check(t, cmd.Wait())
}

func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// send writes a line to one of the rig's sockets, after a greeting the first time.
func send(t *testing.T, far map[string]net.Conn, path, greeting, line string) {
	if far[path] == nil {
		conn, err := net.Dial("unix", path)
		rig.Check(t, err)
		go func() { _, _ = io.Copy(io.Discard, conn) }()
		far[path], line = conn, greeting+line
	}
	_, err := fmt.Fprintln(far[path], line)
	rig.Check(t, err)
}

// furnish fills the guest's file system: our programs, and the host's login.
func furnish(t *testing.T, root string) {
	commands, err := os.ReadDir(rig.Root(t, "cmd"))
	rig.Check(t, err)
	for _, command := range commands {
		install(t, rig.Command(t, command.Name()), filepath.Join(root, "ttykit", command.Name()))
	}
	build := exec.Command("go", "test", "-c", "-tags", "serial", "-o", filepath.Join(root, "ttykit/guest.test"), "./guest")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}

	modules, _ := filepath.Glob("/lib/x86_64-linux-gnu/security/*.so")
	programs := append([]string{"/bin/login", "/bin/su", "/bin/bash", "/usr/bin/who", "/usr/bin/last"}, modules...)
	libraries, err := exec.Command("ldd", programs...).Output()
	rig.Check(t, err)
	files, _ := filepath.Glob("/etc/pam.d/*")
	for _, match := range regexp.MustCompile(`(/\S+) \(0x`).FindAllStringSubmatch(string(libraries), -1) {
		files = append(files, match[1])
	}
	for _, file := range append(append(files, programs...), "/etc/login.defs") {
		install(t, file, filepath.Join(root, file))
	}
}

func install(t *testing.T, from, to string) {
	data, err := os.ReadFile(from)
	rig.Check(t, err)
	rig.Check(t, os.MkdirAll(filepath.Dir(to), 0o755))
	rig.Check(t, os.WriteFile(to, data, 0o755))
}
