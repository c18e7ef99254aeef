//go:build linux && serial

// Package serial_test runs in a virtual machine the tests that this one may be
// unable to run: those in guest/, and those of 32-bit programs.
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
	installOurs(t, root, "guest")
	installLogin(t, root)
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

// The guest's UARTs are the oracle for ptyrun's ports, which then take the same suite on
// the guest's kernel.
func TestTheNullModemSuite(t *testing.T) {
	rig.Need(t, "qemu-system-x86_64")
	root := t.TempDir()
	installOurs(t, root, "../nullmodem")
	const script = `/ttykit/nullmodem.test -test.v -ports /dev/ttyS2,/dev/ttyS3 &&
		/ttykit/ptyrun -o --null-modem /tmp/a,/tmp/b /ttykit/nullmodem.test -test.v -ports /tmp/a,/tmp/b`
	console, err := exec.Command("./serial-vm", "--root", root, "--null-modem", "--timeout", "300", script).CombinedOutput()
	t.Logf("%s", console)
	rig.Check(t, err)
	if passed := strings.Count(string(console), "--- PASS: TestANullModem "); passed != 2 {
		t.Errorf("the suite has passed %d times", passed)
	}
}

// Some x86-64 kernels run no 32-bit program. The guest's does.
func Test32BitPrograms(t *testing.T) {
	rig.Need(t, "qemu-system-x86_64")
	root := t.TempDir()
	installOurs(t, root, "../ptyrun")
	install(t, rig.CC(t, "../ptyrun/testdata/probe.c", "-m32", "-static"), filepath.Join(root, "ttykit/probe"))
	tests := []string{"TestV7RequestsForEveryKindOfProgram", "TestBSDRequests"}
	console, err := exec.Command("./serial-vm", "--root", root, "--timeout", "300",
		"TTYKIT_BIN=/ttykit CI=true /ttykit/ptyrun.test -probe /ttykit/probe -test.v -test.run "+quote(strings.Join(tests, "|"))).CombinedOutput()
	t.Logf("%s", console)
	rig.Check(t, err)
	for _, test := range tests {
		if !strings.Contains(string(console), "--- PASS: "+test+" ") {
			t.Errorf("%s did not run", test)
		}
	}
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

// installOurs gives the guest our commands, and the tests of a directory as DIR.test.
func installOurs(t *testing.T, root, tests string) {
	commands, err := os.ReadDir(rig.Root(t, "cmd"))
	rig.Check(t, err)
	for _, command := range commands {
		install(t, rig.Command(t, command.Name()), filepath.Join(root, "ttykit", command.Name()))
	}
	build := exec.Command("go", "test", "-c", "-tags", "serial", "-o", filepath.Join(root, "ttykit", filepath.Base(tests)+".test"), "./"+tests)
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

// installLogin gives the guest the host's login, with all that it loads.
func installLogin(t *testing.T, root string) {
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
