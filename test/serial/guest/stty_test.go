//go:build linux && serial

package guest_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/test/rig"
)

func sttyPrints(t *testing.T, device, line, want string) {
	t.Helper()
	got := rig.Run(t, "", append([]string{rig.Command(t, "stty"), "-F", device}, strings.Fields(line)...)...)
	if !strings.Contains(got.Stdout+got.Stderr, want) || (got.Status == 0) != (got.Stderr == "") || (want == "" && got.Status != 0) {
		t.Errorf("stty %s: %v; want %q", line, got, want)
	}
}

func TestSttyOnAUART(t *testing.T) {
	// The far end is closed, so there is no carrier.
	sttyPrints(t, near, "-clocal hupcl 1200 7e2", "")
	sttyPrints(t, near, "--explain", "speed 1200 baud; 7e2;")
	sttyPrints(t, near, "3000000 8n1", "refused 3000000 (the nearest rate that its clock gives is 115200); nothing was changed")
	sttyPrints(t, near, "74880", "is 57600)")
	sttyPrints(t, near, "gspeed", "refused ispeed 300")
	sttyPrints(t, near, "8n1 rs485", "does not support rs485")
	sttyPrints(t, near, "--explain", "speed 1200 baud; 7e2;")
	sttyPrints(t, near, "ispeed 9600 8n1 clocal", "")
	sttyPrints(t, near, "-a", "speed 9600 baud;")
	sttyPrints(t, near, "--list", "/dev/ttyS1  serial\n")
}

func TestSttyDrivesTheWires(t *testing.T) {
	open(t, near, hw.Mode{})
	b := open(t, far, hw.Mode{})
	awaitLines(t, b, hw.DCD, hw.DCD)
	sttyPrints(t, near, "-dtr --modem", "-dtr rts ")
	awaitLines(t, b, hw.DCD|hw.CTS, hw.CTS)
	sttyPrints(t, near, "dtr -rts breakms 50", "")
	awaitLines(t, b, hw.DCD|hw.CTS, hw.DCD)
	reads(t, b, "\x00")
}

func TestSttyWatches(t *testing.T) {
	term := rig.NewTerminal(t)
	process := term.Start(rig.Command(t, "stty"), "-F", "/dev/ttyS1", "--watch")
	term.Expect("dtr rts cts dsr dcd -ri\r\n")
	for _, turn := range [][2]string{{"+ri", " dcd ri"}, {"-ri", " dcd -ri"}, {"-dsr", "-dsr dcd"}, {"+dsr", "cts dsr"}} {
		fmt.Println("@modem", turn[0])
		term.Expect(turn[1])
	}
	process.Signal(unix.SIGINT)
	process.Wait()
}

func TestSttyScancodes(t *testing.T) {
	const console = "/dev/tty5"
	open(t, console, hw.Mode{})
	for word, want := range map[string]string{"scancodes": `"scancodes": true`, "-scancodes": `"scancodes": false`} {
		sttyPrints(t, console, word, "")
		sttyPrints(t, console, "--json", want)
	}
}
