//go:build linux

package ptyrun

import (
	"fmt"
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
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
		var uarts []*uart.UART
		var accounts []*portAccount
		for _, path := range spec.paths {
			account := &portAccount{path: path, trace: a.trace.OfPort(path)}
			account.uart = uart.New(uart.Options{Paced: !a.Unpaced, Tap: account.note, Now: time.Now})
			uarts, accounts = append(uarts, account.uart), append(accounts, account)
		}
		if err := spec.connect(uarts); err != nil {
			return err
		}
		a.accounts = append(a.accounts, accounts...)
		for _, account := range accounts {
			account.port, err = softtty.NewPort(softtty.PortParts{
				Path: account.path, Dialect: a.Dialect, Settings: account.uart.Adopt(a.serialDefaults()), UART: account.uart, Opens: opens, Trace: account.trace, Now: time.Now,
			})
			if err != nil {
				return fmt.Errorf("%s: %w", account.path, err)
			}
			a.ports = append(a.ports, account.port)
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

// disconnectPorts closes the far ends, and says what the user should know of each port.
func (a *assembly) disconnectPorts() {
	for _, account := range a.accounts {
		for _, message := range account.close(a.Stats) {
			a.warn(message)
		}
	}
	a.accounts = nil
}
