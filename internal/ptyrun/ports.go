//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/ttykit/ttykit/internal/line/cable"
	"github.com/ttykit/ttykit/internal/line/device"
	"github.com/ttykit/ttykit/internal/line/remote"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/softtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// addPorts looks at every path first, since connecting can reset the board at the far end.
func (a *assembly) addPorts() error {
	for _, spec := range a.portSpecs {
		for _, path := range spec.paths {
			if err := symlink.CheckFree(path); err != nil {
				return err
			}
		}
	}
	opens, err := pty.NewOpenWatch()
	if err != nil {
		return err
	}
	for _, spec := range a.portSpecs {
		parts := softtty.PortParts{Dialect: a.Dialect, Settings: a.serialDefaults(), Paced: !a.Unpaced, Opens: opens, Now: time.Now}
		links, err := plugIn(spec, &parts)
		if err != nil {
			return fmt.Errorf("--port %s=%s: %w", spec.paths[0], spec.end, err)
		}
		a.links = append(a.links, links...)
		for i, path := range spec.paths {
			parts.Path, parts.Link, parts.Trace = path, links[i], a.trace.OfPort(path)
			port, err := softtty.NewPort(parts)
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			a.ports = append(a.ports, port)
		}
	}
	return nil
}

// serialDefaults returns the settings of a serial port that nobody has used.
func (a *assembly) serialDefaults() termios.Settings {
	s := a.Dialect.Defaults()
	s.Flags |= termios.HUPCL | termios.CLOCAL
	s.InputSpeed, s.OutputSpeed = 9600, 9600
	return s
}

// plugIn returns a link for each of the spec's paths, and fits the parts to it.
func plugIn(spec portSpec, parts *softtty.PortParts) ([]wire.Link, error) {
	switch spec.kind {
	case nullModem:
		a, b := cable.NullModem(!parts.Paced)
		return []wire.Link{a, b}, nil
	case loopback:
		return []wire.Link{cable.Loopback(!parts.Paced)}, nil
	case plainTCP:
		link, err := remote.DialPlain(spec.address)
		parts.KeepsInput = true // a server may greet us before the command has started
		return []wire.Link{link}, err
	case rfc2217:
		link, err := remote.DialComPort(spec.address, parts.Paced, parts.Now)
		if err != nil {
			return nil, err
		}
		parts.Settings, parts.Real = link.Adopt(parts.Settings), parts.Paced
		return []wire.Link{link}, nil
	}
	link, err := device.Open(spec.end)
	if err != nil {
		return nil, err
	}
	parts.Settings, parts.Real, parts.Paced = link.Adopt(parts.Settings), true, false
	return []wire.Link{link}, nil
}

// reportPorts says why a far end has gone, unless it left in good order.
func (a *assembly) reportPorts() {
	for _, port := range a.ports {
		if lost := port.Link.Status().Lost; lost != nil && !errors.Is(lost, io.EOF) {
			fmt.Fprintf(os.Stderr, "ptyrun: %s was hung up: %v\n", port.Path, lost)
		}
		if a.Stats {
			totals, discarded := port.Totals()
			fmt.Fprintf(os.Stderr, "ptyrun: %s: %d bytes in, %d bytes out, %d bytes discarded\n", port.Path, totals.Received, totals.Sent, discarded)
		}
	}
}

func (a *assembly) closeLinks() {
	for _, link := range a.links {
		link.Close()
	}
}
