package stty

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"text/tabwriter"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/saved"
	"github.com/ttykit/ttykit/internal/words"
	"github.com/ttykit/ttykit/pkg/hw"
)

// A toggle is something about a device that is on or off.
type toggle struct {
	get func() (bool, error)
	set func(on bool) error
	// offIfAbsent lets "off" succeed on a device that lacks the thing.
	offIfAbsent bool
}

func toggleFor(port *hw.Port, action words.Action) (_ toggle, ok bool) {
	switch action {
	case words.DTR:
		return lineToggle(port, hw.DTR), true
	case words.RTS:
		return lineToggle(port, hw.RTS), true
	case words.Exclusive:
		return toggle{get: port.Exclusive, set: port.SetExclusive}, true
	case words.Scancodes:
		return toggle{get: port.Scancodes, set: port.SetScancodes, offIfAbsent: true}, true
	case words.RS485:
		mode, err := port.RS485()
		return toggle{
			get:         func() (bool, error) { return mode.Enabled, err },
			set:         func(on bool) error { mode.Enabled = on; return port.SetRS485(mode) },
			offIfAbsent: true,
		}, true
	}
	return toggle{}, false
}

func lineToggle(port *hw.Port, line hw.Lines) toggle {
	return toggle{
		get: func() (bool, error) {
			lines, err := port.Lines()
			return lines&line != 0, err
		},
		set: func(on bool) error {
			if on {
				return port.Raise(line)
			}
			return port.Lower(line)
		},
	}
}

// prepare turns commands into changes, and fails for one that the device lacks.
func (t *terminal) prepare(commands []words.Command) (changes []change, err error) {
	if len(commands) == 0 {
		return nil, nil
	}
	port, err := hw.NewPort(t.file)
	if err != nil {
		return nil, err
	}
	for _, c := range commands {
		toggle, ok := toggleFor(port, c.Action)
		if !ok {
			changes = append(changes, change{do: func() error { return act(port, c) }})
			continue
		}
		switch was, err := toggle.get(); {
		case toggle.offIfAbsent && !c.On && (errors.Is(err, errors.ErrUnsupported) || err == nil && !was):
		case err != nil:
			return nil, t.lacks(signed(string(c.Action), c.On), err)
		default:
			changes = append(changes, change{
				do:   func() error { return t.lacks(string(c.Action), toggle.set(c.On)) },
				undo: func() error { return toggle.set(was) },
			})
		}
	}
	return changes, nil
}

func (t *terminal) lacks(word string, err error) error {
	if !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	needs := "a serial port that has it"
	if word == string(words.Scancodes) {
		needs = "a virtual console"
	}
	return fmt.Errorf("%s does not support %s, which needs %s", t.path(), word, needs)
}

func act(port *hw.Port, c words.Command) error {
	switch c.Action {
	case words.Break:
		// Whatever ends us must not leave the line in BREAK.
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, unix.SIGTERM, unix.SIGHUP)
		defer stop()
		return port.SendBreak(ctx, c.Length)
	case words.FlushInput:
		return port.Flush(hw.Input)
	case words.FlushOutput:
		return port.Flush(hw.Output)
	case words.FlushBoth:
		return port.Flush(hw.Input | hw.Output)
	}
	if now, err := port.Discipline(); err != nil || now == 0 {
		return err
	}
	return port.SetDiscipline(0)
}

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
	device.Exclusive, device.RS485, device.Scancodes = state(words.Exclusive), state(words.RS485), state(words.Scancodes)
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
		if err = show(time.Now().Format("15:04:05.000 ") + lines.String() + "\n"); err == nil {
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
