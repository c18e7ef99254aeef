//go:build linux

// Package ends has the table of what a port can be plugged into. A new kind of far end
// is a [uart.Link], and a row here.
package ends

import (
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/line/cable"
	"github.com/ttykit/ttykit/internal/line/device"
	"github.com/ttykit/ttykit/internal/line/remote"
	"github.com/ttykit/ttykit/internal/line/uart"
)

type kind struct {
	form string // as a message shows it
	// parse reports whether text is of this kind, and returns the address in it.
	parse   func(text string) (address string, matches bool, err error)
	connect func(u *uart.UART, address string) error
}

var kinds = [...]kind{
	{"loop", word("loop"), cable.Loopback},
	{"rfc2217://HOST:PORT", server("rfc2217"), remote.DialComPort},
	{"tcp://HOST:PORT", server("tcp", "socket"), remote.DialPlain},
	{"a device", path, device.Open},
}

// An End is a far end that has been named, and has yet to be connected.
type End struct {
	kind    kind
	address string
}

// Parse reads the END of --port PATH=END.
func Parse(text string) (End, error) {
	var forms []string
	for _, k := range kinds {
		if address, matches, err := k.parse(text); matches {
			return End{k, address}, err
		}
		forms = append(forms, k.form)
	}
	last := len(forms) - 1
	return End{}, fmt.Errorf("the end must be %s or %s", strings.Join(forms[:last], ", "), forms[last])
}

// Connect plugs u into the End.
func (e End) Connect(u *uart.UART) error { return e.kind.connect(u, e.address) }

// word also takes pyserial's spelling, which is that of a URL.
func word(name string) func(string) (string, bool, error) {
	return func(text string) (string, bool, error) { return "", strings.TrimSuffix(text, "://") == name, nil }
}

// pyserialsOptions may follow an address. They work around habits of pyserial that we do not
// have, and so are ignored.
var pyserialsOptions = []string{"ign_set_control", "poll_modem", "timeout", "logging"}

func server(schemes ...string) func(string) (string, bool, error) {
	return func(text string) (string, bool, error) {
		scheme, address, isURL := strings.Cut(text, "://")
		if !isURL || !slices.Contains(schemes, strings.ToLower(scheme)) {
			return "", false, nil
		}
		address, options, _ := strings.Cut(address, "?")
		for option := range strings.SplitSeq(options, "&") {
			if name, _, _ := strings.Cut(option, "="); option != "" && !slices.Contains(pyserialsOptions, name) {
				return "", true, fmt.Errorf("%q is none of pyserial's options: %s", name, strings.Join(pyserialsOptions, ", "))
			}
		}
		address = strings.TrimSuffix(address, "/")
		host, port, err := net.SplitHostPort(address)
		if number, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil || number == 0 || host == "" {
			return "", true, fmt.Errorf("the address must be HOST:PORT, such as %s://localhost:4000 or %[1]s://[::1]:4000", scheme)
		}
		return address, true, nil
	}
}

func path(text string) (string, bool, error) { return text, !strings.Contains(text, "://"), nil }
