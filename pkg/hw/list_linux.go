package hw

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/text/natural"
)

// Info describes a serial port.
type Info struct {
	Path   string // such as /dev/ttyUSB0
	Driver string // such as ftdi_sio
	USB    *USB   // nil for a port that is not on USB
}

// USB identifies an adapter. It may leave any of the strings empty.
type USB struct {
	VendorID, ProductID           uint16
	Manufacturer, Product, Serial string
}

// List returns this machine's serial ports, in order of name. It reads /sys and
// opens none of them, since opening raises DTR and resets some boards.
func List() ([]Info, error) { return list("/sys") }

func list(sys string) (ports []Info, err error) {
	class := filepath.Join(sys, "class/tty")
	entries, err := os.ReadDir(class)
	for _, entry := range entries {
		dir := filepath.Join(class, entry.Name())
		device, err := filepath.EvalSymlinks(filepath.Join(dir, "device"))
		if err != nil || attribute(dir, "type") == "0" { // virtual, or a slot with no UART in it
			continue
		}
		port := Info{Path: "/dev/" + strings.ReplaceAll(entry.Name(), "!", "/")}
		for ; len(device) > len(sys) && port.USB == nil; device = filepath.Dir(device) {
			// Since Linux 6.5 two layers of serial-base stand above a UART's driver.
			if port.Driver == "" && link(device, "subsystem") != "serial-base" {
				port.Driver = link(device, "driver")
			}
			port.USB = usbAt(device)
		}
		ports = append(ports, port)
	}
	slices.SortFunc(ports, func(a, b Info) int { return natural.Compare(a.Path, b.Path) })
	return ports, err
}

func usbAt(dir string) *USB {
	vendor, err := strconv.ParseUint(attribute(dir, "idVendor"), 16, 16)
	if err != nil {
		return nil
	}
	product, _ := strconv.ParseUint(attribute(dir, "idProduct"), 16, 16)
	return &USB{
		VendorID: uint16(vendor), ProductID: uint16(product),
		Manufacturer: attribute(dir, "manufacturer"), Product: attribute(dir, "product"), Serial: attribute(dir, "serial"),
	}
}

func attribute(dir, name string) string {
	data, _ := os.ReadFile(filepath.Join(dir, name))
	return strings.TrimSpace(string(data))
}

func link(dir, name string) string {
	target, err := os.Readlink(filepath.Join(dir, name))
	if err != nil {
		return ""
	}
	return filepath.Base(target)
}
