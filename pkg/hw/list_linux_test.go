package hw

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The guest in test/serial has the layout of Linux 6.1. This is the later one.
func TestListBehindSerialBase(t *testing.T) {
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	sys, err := filepath.EvalSymlinks(t.TempDir())
	check(err)
	for _, entry := range []string{
		"class/tty/ttyS10/device>devices/uart/ctrl/port", "class/tty/ttyS10/type=4",
		"class/tty/ttyS2/device>devices/uart/ctrl/port", "class/tty/ttyS3/device>devices/uart", "class/tty/ttyS3/type=0",
		"class/tty/tty1/dev=4:1", "devices/uart/driver>drivers/serial",
		"devices/uart/ctrl/driver>drivers/ctrl", "devices/uart/ctrl/subsystem>bus/serial-base",
		"devices/uart/ctrl/port/driver>drivers/port", "devices/uart/ctrl/port/subsystem>bus/serial-base",
	} {
		at := strings.IndexAny(entry, ">=")
		path := filepath.Join(sys, entry[:at])
		check(os.MkdirAll(filepath.Dir(path), 0o755))
		if entry[at] == '>' {
			check(os.Symlink(filepath.Join(sys, entry[at+1:]), path))
		} else {
			check(os.WriteFile(path, []byte(entry[at+1:]+"\n"), 0o644))
		}
	}
	if ports, err := list(sys); fmt.Sprint(ports) != "[{/dev/ttyS2 serial <nil>} {/dev/ttyS10 serial <nil>}]" {
		t.Error(ports, err)
	}
}
