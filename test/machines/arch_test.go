//go:build linux && machines

package machines_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/test/rig"
)

var (
	arches     = flag.String("arch", "arm64,ppc64el", "the guests' architectures, by Debian's `names`")
	everything = flag.Bool("everything", false, "run every test of test/ too, and let those skip that lack a tool")
	only       = flag.String("guest.run", "", "run only the packages' tests that match this `pattern`")
)

var guestPackages = strings.Fields(`base-files base-passwd dash bash coreutils diffutils findutils grep sed mawk procps mount util-linux
	login libpam-modules iproute2 libc-bin gcc libc6-dev musl-tools libncurses-dev ncurses-base`)

// chosenTests are the tests of test/ that every guest runs. The others take too long under
// emulation, or need more tools. All the tests of pkg/ and internal/ are run.
var chosenTests = map[string]string{
	"test/headers": "Settled|Kernighan|Unharmed|Speeds|Assume|ThroughTermio|ProgramsOfEachSystem/^(bsd-termios|minix|sysv|pairs|curses)",
	"test/ptyrun":  "BSDRequests|SignalEndsACall|WaitingCallIsRestarted",
}

// guestInit stands in for the scripts of the packages, and then keeps a shell on the console.
// That has no echo, which hvc0 would mix into later output. It runs on a copy of the root's
// mount, since the first cannot be given to a new namespace.
const guestInit = `#!/bin/dash
export PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root TTYKIT_BIN=/ttykit
mkdir -p /proc /sys /run /tmp /var/log
mount -t proc proc /proc; mount -t sysfs sysfs /sys; mount -t devtmpfs dev /dev
mkdir /dev/pts; mount -t devpts devpts /dev/pts
ln -s /proc/self/fd /dev/fd; ln -s fd/0 /dev/stdin; ln -s fd/1 /dev/stdout; ln -s fd/2 /dev/stderr
mkdir -p /mnt; mount --rbind / /mnt; cd /mnt; mount --move . /
chmod 755 .; chmod 1777 tmp
ln -sf mawk usr/bin/awk; ln -sf gcc usr/bin/cc; ln -sfn /run var/run
cp usr/share/base-passwd/passwd.master etc/passwd; cp usr/share/base-passwd/group.master etc/group
echo 'alice::1000:100::/tmp:/bin/dash' >>etc/passwd
for kind in auth account session; do echo "$kind required pam_permit.so"; done >etc/pam.d/login; rm etc/pam.d/other
ip link set lo up
export PS1='ready# '
while :; do chroot . env -C /src setsid -cw dash -c 'stty sane -echo; exec dash -i' <dev/$CONSOLE >dev/$CONSOLE 2>&1; done
`

func TestArchitectures(t *testing.T) {
	for arch := range strings.SplitSeq(*arches, ",") {
		if _, known := machines[arch]; !known {
			t.Fatalf("%q is none of %s", arch, slices.Sorted(maps.Keys(machines)))
		}
		t.Run(arch, func(t *testing.T) {
			t.Parallel()
			testArchitecture(t, debian{cmp.Or(*suite, "bookworm"), arch})
		})
	}
}

func testArchitecture(t *testing.T, d debian) {
	m, root := machines[d.arch], newInitramfs(t)
	root.addTar(d.extracted(t, guestPackages...))
	root.addText("init", guestInit)
	addSources(t, root)
	for _, command := range []string{"ptyrun", "stty", "getty"} {
		root.addFile("ttykit/"+command, buildFor(t, m.goArch, "build", "./cmd/"+command))
	}
	narrow := map[string]string{"amd64": "386", "arm64": "arm"}[d.arch]
	if narrow != "" {
		root.addFile("narrow/ptyrun", buildFor(t, narrow, "build", "./cmd/ptyrun"))
	}
	tested := testedPackages(t)
	for _, dir := range tested {
		root.addFile("src/"+dir+"/tests", buildFor(t, m.goArch, "test", "-c", "./"+dir))
	}
	g := boot(t, d, root, "CONSOLE="+m.console)
	g.expect("ready# ")
	versions, _ := g.try(`uname -rm; gcc --version | head -n1; ldd --version | head -n1; stty --version | head -n1`)
	t.Log(versions)

	t.Run("the main job", func(t *testing.T) { g.doTheMainJob(t, "/ttykit/ptyrun") })
	if narrow != "" {
		t.Run("a 32-bit ptyrun with 64-bit programs", func(t *testing.T) {
			g.doTheMainJob(t, "/narrow/ptyrun")
			g.runTests(t, "test/ptyrun", "TTYKIT_BIN=/narrow", "BSDRequests")
		})
	}
	t.Run("stty", g.setTheLine)
	g.logIn()
	for _, dir := range tested {
		t.Run(dir, func(t *testing.T) {
			if *everything || *only != "" {
				g.runTests(t, dir, "", *only)
			} else {
				g.runTests(t, dir, "CI=true", chosenTests[dir])
			}
		})
	}
}

func addSources(t *testing.T, root *initramfs) {
	for name := range strings.Lines(output(t, inProject(t, "git", "ls-files", "-co", "--exclude-standard"))) {
		name = strings.TrimSpace(name)
		if _, err := os.Stat(rig.Root(t, name)); err == nil {
			root.addFile("src/"+name, rig.Root(t, name))
		}
	}
}

// testedPackages returns the directories whose tests the guest runs.
func testedPackages(t *testing.T) (dirs []string) {
	const format = "{{if or .TestGoFiles .XTestGoFiles}}{{.Dir}}{{end}}"
	for dir := range strings.FieldsSeq(output(t, inProject(t, "go", "list", "-f", format, "./pkg/...", "./internal/...", "./test/..."))) {
		dir = strings.TrimPrefix(dir, rig.Root(t, ".")+"/")
		if _, chosen := chosenTests[dir]; chosen || *everything || !strings.HasPrefix(dir, "test/") {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func inProject(t *testing.T, argv ...string) *exec.Cmd {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = rig.Root(t, ".")
	return cmd
}

// buildFor runs go build or go test -c, and returns the program's path.
func buildFor(t *testing.T, goArch, verb string, args ...string) string {
	path := filepath.Join(t.TempDir(), "program")
	cmd := inProject(t, append([]string{"go", verb, "-buildvcs=false", "-ldflags=-s", "-o", path}, args...)...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOARCH="+goArch)
	output(t, cmd)
	return path
}

func (g *guest) runTests(t *testing.T, dir, env, pattern string) {
	printed, status := g.try(fmt.Sprintf("(cd %s; %s setsid -w ./tests -test.timeout 19m -test.parallel 2 -test.run '%s' </dev/null)", dir, env, pattern))
	if status != 0 || (*only == "" && strings.Contains(printed, "no tests to run")) {
		t.Error(printed)
	}
}

// doTheMainJob follows the README: piped input behind each dialect, and an old program.
func (g *guest) doTheMainJob(t *testing.T, ptyrun string) {
	for _, options := range []string{"", "-o", "--dialect v7", "--dialect bsd", "--dialect minix", "--dialect linux"} {
		g.prints(t, "echo hi | timeout 100 "+ptyrun+" "+options+" sh -c 'test -t 1 && cat' | cat", "hi\n")
	}
	g.prints(t, `echo 'junk@helo#lo' | `+ptyrun+` --dialect v7 cat | cat`, "hello\n")
	g.prints(t, `cc -Iinclude -o /tmp/keys examples/keys.c && printf aq | `+ptyrun+` --dialect v7 /tmp/keys | cat`,
		"Erase is 043 and kill is 100. Press keys; q ends.\n141\n")
	g.prints(t, ptyrun+` -o --null-modem /tmp/a,/tmp/b sh -c 'exec 3<>/tmp/a 4<>/tmp/b; /ttykit/stty -dtr <&3; /ttykit/stty --modem <&4' | cat`,
		"dtr rts cts -dsr -dcd -ri\n")
}

// setTheLine has the system's stty, and QEMU itself, confirm what ours has done.
// The stty of coreutils 9.10 applies our saved string, but complains of it.
func (g *guest) setTheLine(t *testing.T) {
	g.prints(t, `old=$(/ttykit/stty -g); /ttykit/stty intr ^A rows 31; stty -a | grep -Eo 'rows 31|intr = ..'; stty $old 2>/dev/null; stty -a | grep -o 'intr = ..'`,
		"rows 31\nintr = ^A\nintr = ^C\n")
	if g.uart == "" {
		return
	}
	line := " -F /dev/" + g.uart
	g.prints(t, "/ttykit/stty"+line+" 19200 7o2 crtscts && stty"+line+` | head -n1 && stty -a`+line+` | grep -Eo -- '-?(parodd|cs7|cstopb|crtscts)' | xargs`,
		"speed 19200 baud; line = 0;\nparodd cs7 cstopb crtscts\n")
	g.prints(t, "/ttykit/stty"+line+" --modem", "dtr rts cts dsr dcd -ri\n")
	trace, err := os.ReadFile(g.trace)
	rig.Check(t, err)
	if !regexp.MustCompile(`baudrate=19200 parity='O' data=7 stop=2`).Match(trace) {
		t.Errorf("the UART was set to:\n%s", trace)
	}
}

// logIn gives the console to getty, and goes through the system's login to a shell.
func (g *guest) logIn() {
	g.console.Type("exec /ttykit/getty -L " + g.machine.console + " 115200 vt220\r")
	g.expect("login: ")
	g.console.Type("alicx\x7fe\r")
	g.expect(`\$ $`)
	g.console.Type("env;tty\r")
	session := g.expect(`/dev/` + g.machine.console + `\r`)[0]
	if !strings.Contains(session, "USER=alice") || !strings.Contains(session, "TERM=vt220") {
		g.t.Error(session)
	}
	g.console.Type("exit\r")
	g.expect("ready# ")
}
