//go:build linux

package stty

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/hw"
)

// device gathers what --json says of the hardware.
func (t *terminal) device() *saved.Device {
	device := &saved.Device{Name: t.path()}
	port, err := hw.NewPort(t.file)
	if err != nil {
		return device
	}
	state := func(action words.Action) *bool {
		toggle, _ := toggleFor(port, action)
		if on, err := toggle.get(); err == nil {
			return &on
		}
		return nil
	}
	device.Exclusive, device.Scancodes = state(words.Exclusive), state(words.Scancodes)
	if mode, err := port.RS485(); err == nil {
		device.RS485 = &mode.Enabled
	}
	if lines, err := port.Lines(); err == nil {
		device.Modem = map[string]bool{}
		for word := range strings.FieldsSeq(lines.String()) {
			name, down := strings.CutPrefix(word, "-")
			device.Modem[name] = !down
		}
	}
	return device
}

func (t *terminal) showModem(watch bool) error {
	port, err := hw.NewPort(t.file)
	if err != nil {
		return err
	}
	lines, err := port.Lines()
	if errors.Is(err, errors.ErrUnsupported) {
		return fmt.Errorf("%s does not support modem lines; name a serial port with -F (see --list)", t.path())
	}
	if err == nil && !watch {
		return show(lines.String() + "\n")
	}
	for err == nil {
		err = show(time.Now().Format("15:04:05.000 ") + lines.String() + "\n")
		if err == nil {
			lines, err = port.WaitLines(context.Background(), hw.AllLines, lines)
		}
	}
	return t.rephrase(err)
}

func listPorts() error {
	ports, err := hw.List()
	if err != nil {
		return err
	}
	if len(ports) == 0 {
		fmt.Fprintln(os.Stderr, "stty: this machine has no serial ports")
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, port := range ports {
		fmt.Fprintf(table, "%s\t%s", port.Path, port.Driver)
		if usb := port.USB; usb != nil {
			fmt.Fprintf(table, "\t%04x:%04x\t%q %q serial %q", usb.VendorID, usb.ProductID, usb.Manufacturer, usb.Product, usb.Serial)
		}
		fmt.Fprintln(table)
	}
	return errors.Join(table.Flush(), show(text.String()))
}
