//go:build linux

package ptyrun

import (
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/softtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// preparePorts looks at every path before any port is connected, which can reset the board
// at the far end.
func (a *assembly) preparePorts() (accounts []*portAccount, _ error) {
	for _, spec := range a.portSpecs {
		for _, path := range spec.paths {
			link, err := symlink.Prepare(path)
			if err != nil {
				return nil, err
			}
			account := &portAccount{link: link, trace: a.trace.OfPort(path)}
			account.uart = uart.New(uart.Options{Paced: !a.Unpaced, Tap: account.note, Now: time.Now})
			accounts = append(accounts, account)
		}
	}
	return accounts, nil
}

func (a *assembly) connectPorts(accounts []*portAccount) error {
	var uarts []*uart.UART
	for _, account := range accounts {
		uarts = append(uarts, account.uart)
	}
	for _, spec := range a.portSpecs {
		from, to := len(a.accounts), len(a.accounts)+len(spec.paths)
		if err := spec.connect(uarts[from:to]); err != nil {
			return err
		}
		a.accounts = accounts[:to]
	}
	return nil
}

func (a *assembly) addPorts() (err error) {
	for _, account := range a.accounts {
		start := a.portStty.Apply(saved.Snapshot{Settings: account.uart.Adopt(a.serialDefaults()), Extended: true})
		account.port, err = a.ports.Add(softtty.PortParts{
			Link: account.link, Dialect: a.Dialect, Settings: start.Settings, UART: account.uart, Trace: account.trace,
		})
		if err != nil {
			return err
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
	if a.ports != nil {
		a.ports.Close()
	}
	for _, account := range a.accounts {
		for _, message := range account.close(a.Stats) {
			a.warn(message)
		}
	}
	a.accounts = nil
}
