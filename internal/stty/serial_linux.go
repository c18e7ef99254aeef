package stty

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/settings/words"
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

// commandChanges turns commands into changes, and fails for one that the device lacks.
func (t *terminal) commandChanges(commands []words.Command) (changes []change, err error) {
	if len(commands) == 0 {
		return nil, nil
	}
	port, err := hw.NewPort(t.file)
	if err != nil {
		return nil, err
	}
	firstRS485 := slices.IndexFunc(commands, isRS485)
	for i, c := range commands {
		if i == firstRS485 {
			all, err := t.rs485Change(port, commands)
			if err != nil {
				return nil, err
			}
			changes = append(changes, all)
		}
		if isRS485(c) {
			continue
		}
		toggle, ok := toggleFor(port, c.Action)
		if !ok {
			changes = append(changes, change{do: func() error { return runCommand(port, c) }})
			continue
		}
		was, err := toggle.get()
		absentOrOff := errors.Is(err, errors.ErrUnsupported) || (err == nil && !was)
		switch {
		case toggle.offIfAbsent && !c.On && absentOrOff:
		case err != nil:
			return nil, t.explainUnsupported(signed(string(c.Action), c.On), err)
		default:
			changes = append(changes, change{
				do:   func() error { return t.explainUnsupported(string(c.Action), toggle.set(c.On)) },
				undo: func() error { return toggle.set(was) },
			})
		}
	}
	return changes, nil
}

// explainUnsupported says what kind of device word needs, if err is that this one
// lacks it. It returns any other err unchanged.
func (t *terminal) explainUnsupported(word string, err error) error {
	if !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	needs := "a serial port that has it"
	if word == string(words.Scancodes) {
		needs = "a virtual console"
	}
	return fmt.Errorf("%s does not support %s, which needs %s", t.path(), word, needs)
}

func runCommand(port *hw.Port, c words.Command) error {
	switch c.Action {
	case words.Break:
		// A signal that ends stty must not leave the line in BREAK.
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, unix.SIGTERM, unix.SIGHUP)
		defer stop()
		return port.SendBreak(ctx, c.Length)
	case words.StopOutput:
		return port.StopOutput()
	case words.StartOutput:
		return port.StartOutput()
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
