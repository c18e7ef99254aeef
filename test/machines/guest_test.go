//go:build linux && machines

// Package machines_test runs ttykit in QEMU, on other architectures and under systemd.
// README.md says how.
package machines_test

import (
	"cmp"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/test/rig"
)

var suite = flag.String("suite", "", "the guests' `suite` of Debian (default bookworm, and trixie under systemd)")

// A machine is what QEMU imitates for one of Debian's architectures.
type machine struct {
	goArch  string
	kernel  string // the package
	qemu    string // the command, which attaches the character device "console"
	console string
	// kernelArch is the architecture whose packages have the kernel, if it is another.
	kernelArch string
	// uart is the device that a PCI serial card becomes, or "" if the machine cannot have one.
	uart string
	// smallInitramfs says that the archive must be compressed to fit where QEMU puts it.
	smallInitramfs bool
}

var machines = map[string]machine{
	"amd64": {
		goArch: "amd64", kernel: "linux-image-amd64", console: "ttyS0", uart: "ttyS1",
		qemu: "qemu-system-x86_64 -cpu max -vga std -serial chardev:console",
	},
	"arm64": {
		goArch: "arm64", kernel: "linux-image-arm64", console: "ttyAMA0", uart: "ttyS0",
		qemu: "qemu-system-aarch64 -M virt -cpu cortex-a57 -serial chardev:console",
	},
	"armhf": {
		goArch: "arm", kernel: "linux-image-armmp", console: "ttyAMA0", uart: "ttyS0",
		qemu: "qemu-system-arm -M virt,highmem=off -cpu cortex-a15 -serial chardev:console",
	},
	"ppc64el": {
		goArch: "ppc64le", kernel: "linux-image-powerpc64le", console: "hvc0", uart: "ttyS0",
		qemu: "qemu-system-ppc64 -M pseries,x-vof=on,cap-cfpc=broken,cap-sbbc=broken,cap-ibs=broken,cap-ccf-assist=off -cpu power9 -vga none -serial chardev:console",
	},
	"s390x": {
		goArch: "s390x", kernel: "linux-image-s390x", console: "ttysclp0",
		qemu: "qemu-system-s390x -M s390-ccw-virtio -device sclpconsole,chardev=console",
	},
	// The kernel has 64 bits, since Debian's 32-bit one can use only 256 MB.
	"mipsel": {
		goArch: "mipsle", kernel: "linux-image-5kc-malta", kernelArch: "mips64el", console: "ttyS0", uart: "ttyS3", smallInitramfs: true,
		qemu: "qemu-system-mips64el -M malta -cpu MIPS64R2-generic -vga none -serial chardev:console",
	},
}

// A guest is a running machine, with the test at its console.
type guest struct {
	machine
	t       *testing.T
	console *rig.Terminal
	// trace is the file in which QEMU notes each change to a UART's speed and framing.
	trace string
}

// slowest bounds each step. An emulated machine under load is very slow.
const slowest = 20 * time.Minute

func boot(t *testing.T, d debian, root *initramfs, kernelArgs string) *guest {
	g := &guest{machine: machines[d.arch], t: t, console: rig.NewTerminal(t), trace: filepath.Join(t.TempDir(), "trace")}
	archive := root.finish()
	if g.smallInitramfs {
		output(t, exec.Command("gzip", "-1", archive))
		archive += ".gz"
	}
	argv := strings.Fields(g.qemu + " -m 2048 -accel tcg -nodefaults -nic none -display none -no-reboot -chardev stdio,id=console,signal=off")
	if g.uart != "" {
		argv = append(argv, "-chardev", "null,id=uart", "-device", "pci-serial,chardev=uart", "-trace", "serial_update_parameters", "-D", g.trace)
	}
	kernel := debian{d.suite, cmp.Or(g.kernelArch, d.arch)}.kernel(t, g.kernel)
	cmd := exec.Command(rig.Need(t, argv[0]), append(argv[1:], "-kernel", kernel, "-initrd", archive,
		"-append", "console="+g.machine.console+" loglevel=1 panic=-1 mitigations=off cryptomgr.notests "+kernelArgs)...)
	cmd.Stderr = os.Stderr
	g.console.Attach(cmd)
	// With QEMU as the pty's last user, its end is seen at once.
	rig.Check(t, g.console.Slave.Close())
	return g
}

// expect is Expect on the console, with the patience that a guest needs.
func (g *guest) expect(pattern string) []string {
	g.t.Helper()
	return g.console.ExpectWithin(slowest/5, pattern)
}

// try types a command line at the console's shell, and returns what that prints.
func (g *guest) try(line string) (printed string, status int) {
	g.t.Helper()
	g.console.Type(`echo "<<$?"; ` + line + `; echo "=$?>>"` + "\r")
	match := g.console.ExpectWithin(slowest, `(?s)<<\d+\r*\n(.*?)=(\d+)>>\r*\n`)
	status, _ = strconv.Atoi(match[2])
	return strings.ReplaceAll(match[1], "\r", ""), status
}

// prints fails t unless the line succeeds and prints exactly want.
func (g *guest) prints(t *testing.T, line, want string) {
	t.Helper()
	if got, status := g.try(line); got != want || status != 0 {
		t.Errorf("%s\nhas status %d, and prints:\n%s\nwant:\n%s", line, status, got, want)
	}
}
