//go:build linux

// Package nullmodem_test holds two serial ports to what Linux's 8250 driver does. The one
// suite runs on ptyrun's null modem here, and on two real UARTs in the guest of test/serial.
package nullmodem_test

import (
	"context"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

var ports = flag.String("ports", "", "test the ports `NEAR,FAR`, which a null modem joins")

var near, far string

func TestMain(m *testing.M) { rig.Main(m) }

var suite = []struct {
	name string
	test func(*testing.T)
}{
	{"a port starts as a serial port", startingSettings},
	{"settings are kept between opens", keptSettings},
	{"opening and closing drive the lines", openAndClose},
	{"quick opens are all counted", quickOpens},
	{"a close lets the output leave", closeDrains},
	{"a close discards unread input", closeDiscards},
	{"a port works at once after it is opened again", quickReopening},
	{"exclusive mode ends with the last close", exclusiveMode},
	{"loss of carrier hangs up", carrierLoss},
	{"a hang-up signals the session", hangUpSignal},
	{"speed 0 drops the lines", speed0},
	{"modem lines", modemLines},
	{"changes of the lines are counted and waited for", countedLines},
	{"all bytes pass", allBytes},
	{"cooked mode edits and echoes", cookedMode},
	{"a change of mode keeps unread input", unreadInput},
	{"BREAK", breaks},
	{"CTS holds output", drainUnderFlowControl},
	{"every wait for held output can be ended", endedWaits},
	{"a full queue lowers RTS", throttleByWire},
	{"XOFF holds output", stopCharacter},
	{"a full queue sends XOFF", throttleByCharacter},
	{"queue lengths and flushes", queues},
	{"the UART describes itself", serialInfo},
}

func TestANullModem(t *testing.T) {
	if *ports == "" {
		for _, options := range []string{"--output-only", "--unpaced"} {
			t.Run(options, func(t *testing.T) { runOnOurPorts(t, options) })
		}
		return
	}
	near, far, _ = strings.Cut(*ports, ",")
	start := settingsOf(t, near)
	for _, c := range suite {
		t.Run(c.name, c.test)
		for _, path := range []string{near, far} {
			port, err := hw.Open(path)
			rig.Check(t, err)
			rig.Check(t, termios.Set(port, termios.Now, start))
			rig.Check(t, port.Close())
		}
	}
}

// runOnOurPorts runs this program again under ptyrun, as an ordinary user.
func runOnOurPorts(t *testing.T, option string) {
	t.Parallel()
	dir := rig.OpenDir(t)
	self, err := os.ReadFile("/proc/self/exe")
	rig.Check(t, err)
	// A process that is forked meanwhile would keep a file of our own writing busy.
	write := exec.Command("sh", "-c", "cat >suite && chmod 755 suite")
	write.Dir, write.Stdin = dir, strings.NewReader(string(self))
	rig.Check(t, write.Run())
	paths := filepath.Join(dir, "a") + "," + filepath.Join(dir, "b")
	cmd := exec.Command(rig.Command(t, "ptyrun"), option, "--null-modem", paths, filepath.Join(dir, "suite"), "-test.v", "-ports", paths)
	got := rig.Collect(t, rig.Unprivileged(cmd))
	if got.Status != 0 || strings.Count(got.Stdout, "--- PASS") != 1+len(suite) {
		t.Errorf("status %d\n%s%s", got.Status, got.Stdout, got.Stderr)
	}
}

// openAsItIs changes no setting.
func openAsItIs(t *testing.T, path string) *hw.Port {
	t.Helper()
	port, err := hw.Open(path)
	rig.Check(t, err)
	t.Cleanup(func() {
		_ = port.Flush(hw.Input | hw.Output)
		_ = port.Close()
	})
	return port
}

func open(t *testing.T, path string, mode hw.Mode) *hw.Port {
	t.Helper()
	port := openAsItIs(t, path)
	mode.Baud = 115200
	rig.Check(t, port.Configure(mode))
	return port
}

func settingsOf(t *testing.T, path string) termios.Settings {
	t.Helper()
	port := openAsItIs(t, path)
	s, err := termios.Get(port)
	rig.Check(t, err)
	rig.Check(t, port.Close())
	return s
}

func change(t *testing.T, port *hw.Port, edit func(*termios.Settings)) {
	t.Helper()
	s, err := termios.Get(port)
	rig.Check(t, err)
	edit(&s)
	rig.Check(t, termios.Set(port, termios.Now, s))
}

func awaitLines(t *testing.T, port *hw.Port, watched, want hw.Lines) {
	t.Helper()
	rig.Until(t, "the lines are "+want.String(), func() bool {
		lines, _ := port.Lines()
		return lines&watched == want
	})
}

func awaitInput(t *testing.T, port *hw.Port, size int) {
	t.Helper()
	rig.Until(t, "the input is queued", func() bool { n, _ := port.InputQueued(); return n == size })
}

func writes(t *testing.T, port *hw.Port, text string) {
	t.Helper()
	rig.Check(t, port.SetWriteDeadline(time.Now().Add(rig.Patience)))
	_, err := io.WriteString(port, text)
	rig.Check(t, err)
}

func reads(t *testing.T, port *hw.Port, want string) {
	t.Helper()
	rig.Check(t, port.SetReadDeadline(time.Now().Add(rig.Patience)))
	got := make([]byte, len(want))
	_, err := io.ReadFull(port, got)
	if string(got) != want {
		t.Fatalf("read %.200q, %v; want %.200q", got, err, want)
	}
}

// briefly bounds a wait for something that must not happen. It is far longer than the
// guest takes to see a wire change.
func briefly(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}
