//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/line/cable"
	"github.com/ttykit/ttykit/internal/line/ends"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
)

// A portSpec is one --port or --null-modem.
type portSpec struct {
	paths []string // two for a null modem
	// connect plugs in a UART for each of the paths.
	connect func([]*uart.UART) error
}

// maxPorts leaves room for the command's two terminals.
const maxPorts = dispatch.MaxTerminals - 2

func parsePorts(nullModems, ports []string) (specs []portSpec, _ error) {
	for _, text := range nullModems {
		paths := strings.Split(text, ",")
		if len(paths) != 2 || slices.Contains(paths, "") {
			return nil, fmt.Errorf("--null-modem %q: it must be two paths with a comma between them, such as ./a,./b", text)
		}
		specs = append(specs, portSpec{paths, func(u []*uart.UART) error {
			cable.NullModem(u[0], u[1])
			return nil
		}})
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
	path, name, _ := strings.Cut(text, "=")
	if path == "" || name == "" {
		return portSpec{}, errors.New("it must be PATH=END, such as ./tty=loop")
	}
	end, err := ends.Parse(name)
	return portSpec{[]string{path}, func(u []*uart.UART) error {
		if err := end.Connect(u[0]); err != nil {
			return fmt.Errorf("--port %s: %w", text, err)
		}
		return nil
	}}, err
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
