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
	"slices"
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
		"--module", "xhci-pci", "--module", "ftdi_sio", "--module", "virtio_pci", "--module", "virtio_console",
		"--qemu", "-device qemu-xhci -device virtio-serial-pci -chardev null,id=hvc -device virtconsole,chardev=hvc",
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

// The guest's UARTs are the oracle for ptyrun's ports. Those then take the same suite on the
// guest's kernel: as a null modem, and in front of a UART, directly and through ser2net.
func TestTheNullModemSuite(t *testing.T) {
	rig.Need(t, "qemu-system-x86_64")
	root := t.TempDir()
	installOurs(t, root, "../nullmodem")
	installSer2net(t, root)
	const suite = "/ttykit/nullmodem.test -test.v -ports "
	runs := []string{
		suite + "/dev/ttyS2,/dev/ttyS3",
		"/ttykit/ptyrun -o --null-modem /tmp/a,/tmp/b " + suite + "/tmp/a,/tmp/b",
		"/ttykit/ptyrun -o --port /tmp/a=/dev/ttyS2 --port /tmp/b=/dev/ttyS3 " + suite + "/tmp/a,/tmp/b -test.skip /counted_and",
		// The resolver looks up no address, not even a number, on a machine that has only 127.0.0.1.
		"ip link set lo up && ip addr add 127.0.0.2/8 dev lo && /ttykit/ser2net -u -Y " + quote(ser2netConfig) + " && sleep 1 && " +
			"/ttykit/ptyrun -o --port /tmp/a=rfc2217://127.0.0.1:4000 " + suite + "/tmp/a,/dev/ttyS3",
	}
	console, err := exec.Command("./serial-vm", "--root", root, "--null-modem", "--timeout", "100", strings.Join(runs, "; ")).CombinedOutput()
	t.Logf("%s", console)
	rig.Check(t, err)
	if passed := strings.Count(string(console), "--- PASS: TestANullModem "); passed != len(runs) {
		t.Errorf("the suite has passed %d times", passed)
	}
}

// In this form of the configuration, # starts a new line.
const ser2netConfig = "connection: &uart#  accepter: telnet(rfc2217),tcp,127.0.0.1,4000#  connector: serialdev,/dev/ttyS2,9600n81,local"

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
	installLibraries(t, root, programs...)
	files, _ := filepath.Glob("/etc/pam.d/*")
	for _, file := range append(append(files, programs...), "/etc/login.defs") {
		install(t, file, filepath.Join(root, file))
	}
}

// installSer2net gives the guest the host's ser2net, and the plug-ins that it loads.
func installSer2net(t *testing.T, root string) {
	ser2net := rig.Need(t, "ser2net")
	install(t, ser2net, filepath.Join(root, "ttykit/ser2net"))
	all, _ := filepath.Glob("/usr/libexec/*/gensio/*/*.so")
	plugins := slices.DeleteFunc(all, func(path string) bool {
		return !regexp.MustCompile(`_(net|telnet|serialdev)\.so$`).MatchString(path)
	})
	for _, path := range plugins {
		install(t, path, filepath.Join(root, path))
	}
	installLibraries(t, root, append(plugins, ser2net)...)
}

func installLibraries(t *testing.T, root string, programs ...string) {
	libraries, err := exec.Command("ldd", programs...).Output()
	rig.Check(t, err)
	for _, match := range regexp.MustCompile(`(/\S+) \(0x`).FindAllStringSubmatch(string(libraries), -1) {
		install(t, match[1], filepath.Join(root, match[1]))
	}
}

func install(t *testing.T, from, to string) {
	data, err := os.ReadFile(from)
	rig.Check(t, err)
	rig.Check(t, os.MkdirAll(filepath.Dir(to), 0o755))
	rig.Check(t, os.WriteFile(to, data, 0o755))
}
