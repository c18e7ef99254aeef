//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/terminal/dispatch"
)

// An endKind is what a port can be plugged into.
type endKind uint8

const (
	nullModem endKind = iota
	loopback
	plainTCP
	rfc2217
	realDevice
)

// A portSpec is one --port or --null-modem.
type portSpec struct {
	paths []string // two for a null modem
	kind  endKind
	// end is as the user gave it, and address is its HOST:PORT.
	end, address string
}

// maxPorts leaves room for the command's two terminals.
const maxPorts = dispatch.MaxTerminals - 2

func parsePorts(nullModems, ports []string) (specs []portSpec, _ error) {
	for _, text := range nullModems {
		paths := strings.Split(text, ",")
		if len(paths) != 2 || slices.Contains(paths, "") {
			return nil, fmt.Errorf("--null-modem %q: it must be two paths with a comma between them, such as ./a,./b", text)
		}
		specs = append(specs, portSpec{paths: paths, kind: nullModem})
	}
	for _, text := range ports {
		spec, err := parsePort(text)
		if err != nil {
			return nil, fmt.Errorf("--port %q: %w", text, err)
		}
		specs = append(specs, spec)
	}
	return specs, checkPaths(specs)
}

func parsePort(text string) (portSpec, error) {
	path, end, _ := strings.Cut(text, "=")
	spec := portSpec{paths: []string{path}, end: end}
	scheme, address, isURL := strings.Cut(end, "://")
	scheme = strings.ToLower(scheme)
	switch {
	case path == "" || end == "":
		return spec, errors.New("it must be PATH=END, such as ./tty=loop")
	case end == "loop" || end == "loop://": // the second is pyserial's spelling
		spec.kind = loopback
		return spec, nil
	case !isURL:
		spec.kind = realDevice
		return spec, nil
	case scheme == "tcp":
		spec.kind = plainTCP
	case scheme == "rfc2217":
		spec.kind = rfc2217
	default:
		return spec, errors.New("the end must be loop, rfc2217://HOST:PORT, tcp://HOST:PORT or a device")
	}
	spec.address = strings.TrimSuffix(address, "/")
	host, port, err := net.SplitHostPort(spec.address)
	if number, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil || number == 0 || host == "" {
		return spec, fmt.Errorf("the address must be HOST:PORT, such as %s://localhost:4000 or %[1]s://[::1]:4000", scheme)
	}
	return spec, nil
}

func checkPaths(specs []portSpec) error {
	var seen []string
	for _, spec := range specs {
		for _, path := range spec.paths {
			switch {
			case slices.Contains(seen, filepath.Clean(path)):
				return fmt.Errorf("two ports have the path %s", path)
			case len(seen) == maxPorts:
				return fmt.Errorf("there can be at most %d ports", maxPorts)
			}
			seen = append(seen, filepath.Clean(path))
		}
	}
	return nil
}
