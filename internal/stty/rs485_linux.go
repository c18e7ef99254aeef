package stty

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/hw"
)

func isRS485(c words.Command) bool {
	return slices.Contains([]words.Action{words.RS485, words.RS485RTSLow, words.RS485Receive, words.RS485Before, words.RS485After}, c.Action)
}

// withRS485Words returns what the commands make of mode, and whether they name the polarity.
func withRS485Words(mode hw.RS485, commands []words.Command) (_ hw.RS485, namesPolarity bool) {
	for _, c := range commands {
		switch c.Action {
		case words.RS485:
			mode.Enabled = c.On
		case words.RS485RTSLow:
			mode.RTSLowToSend, namesPolarity = c.On, true
		case words.RS485Receive:
			mode.ReceiveWhileSending = c.On
		case words.RS485Before:
			mode.DelayBefore = c.Length
		case words.RS485After:
			mode.DelayAfter = c.Length
		}
	}
	return mode, namesPolarity
}

// rs485Change makes one change of all the words about RS-485, so that the transceiver is
// never driven with half of them.
func (t *terminal) rs485Change(port *hw.Port, commands []words.Command) (change, error) {
	was, err := port.RS485()
	mode, namesPolarity := withRS485Words(was, commands)
	asksForMore := slices.ContainsFunc(commands, func(c words.Command) bool { return isRS485(c) && c.Action != words.RS485 && c.On })
	switch {
	case errors.Is(err, errors.ErrUnsupported) && !mode.Enabled && !asksForMore:
		return change{do: func() error { return nil }}, nil
	case err != nil:
		return change{}, t.explainUnsupported("rs485", err)
	case asksForMore && !mode.Enabled:
		return change{}, errors.New("the polarity and delays of rs485 can be set only while that is on; add rs485")
	}
	undo := func() error { return port.SetRS485(was) }
	return change{undo: undo, do: func() error {
		err := port.SetRS485(mode)
		if taken, _ := port.RS485(); err == nil && mode.Enabled && namesPolarity && taken.RTSLowToSend != mode.RTSLowToSend {
			return errors.Join(t.explainUnsupported("that polarity of rs485", errors.ErrUnsupported), undo())
		}
		return t.explainUnsupported("rs485", err)
	}}, nil
}

// explainRS485 gives the words that would bring the present mode back, if that is on.
func (t *terminal) explainRS485() string {
	port, err := hw.NewPort(t.file)
	if err != nil {
		return ""
	}
	mode, _ := port.RS485()
	if !mode.Enabled {
		return ""
	}
	return fmt.Sprintf("RS-485 is on: rs485 %s %s rs485before %d rs485after %d\n", signed(string(words.RS485RTSLow), mode.RTSLowToSend),
		signed(string(words.RS485Receive), mode.ReceiveWhileSending), mode.DelayBefore.Milliseconds(), mode.DelayAfter.Milliseconds())
}
