//go:build linux && serial

// Package guest_test runs inside the virtual machine that ../README.md describes.
package guest_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/test/rig"
)

// The two ends of the null-modem cable.
const near, far = "/dev/ttyS2", "/dev/ttyS3"

func TestMain(m *testing.M) {
	// Anywhere else, these tests would take over somebody's real serial ports.
	if _, err := os.Stat("/ttykit/guest.test"); err != nil {
		fmt.Println("these tests run only in the guest: go test -tags serial ./test/serial")
		return
	}
	rig.Main(m)
}

func open(t *testing.T, path string, mode hw.Mode) *hw.Port {
	t.Helper()
	port, err := hw.Open(path)
	rig.Check(t, err)
	t.Cleanup(func() {
		_ = port.Flush(hw.Input | hw.Output)
		_ = port.Close()
	})
	rig.Check(t, port.Configure(mode))
	return port
}

func awaitLines(t *testing.T, port *hw.Port, watched, want hw.Lines) {
	t.Helper()
	rig.Until(t, "the lines are "+want.String(), func() bool {
		lines, _ := port.Lines()
		return lines&watched == want
	})
}

func qmp(command, arguments string) {
	fmt.Printf("@qmp {\"execute\": %q, \"arguments\": %s}\n", command, arguments)
}

const usb = "/dev/ttyUSB0"

var adapters int

// plugIn adds an FTDI adapter, and returns what unplugs it.
func plugIn(t *testing.T) (unplug func()) {
	t.Helper()
	adapters++
	id := fmt.Sprint("usb", adapters)
	present := func() bool { _, err := os.Stat(usb); return err == nil }
	qmp("chardev-add", fmt.Sprintf(`{"id": %q, "backend": {"type": "ringbuf", "data": {}}}`, id))
	qmp("device_add", fmt.Sprintf(`{"driver": "usb-serial", "id": %q, "chardev": %[1]q, "serial": "A1", "always-plugged": true}`, id))
	rig.Until(t, "the adapter appears", present)
	return func() {
		qmp("device_del", fmt.Sprintf(`{"id": %q}`, id))
		rig.Until(t, "the adapter has gone", func() bool { return !present() })
	}
}
