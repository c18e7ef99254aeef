package stty

import (
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

func TestRS485WordsChangeOnlyWhatTheyName(t *testing.T) {
	board := hw.RS485{RTSLowToSend: true, Terminate: true, DelayAfter: time.Millisecond}
	for line, want := range map[string]hw.RS485{
		"rs485": {Enabled: true, RTSLowToSend: true, Terminate: true, DelayAfter: time.Millisecond},
		"-rs485rtslow rs485before 7 rs485after 0 rs485receive rs485": {
			Enabled: true, ReceiveWhileSending: true, Terminate: true, DelayBefore: 7 * time.Millisecond,
		},
	} {
		script, err := words.Parse(ldisc.Linux, strings.Fields(line))
		var state words.State
		script.Run(&state)
		if got, _ := withRS485Words(board, state.Commands); got != want || err != nil {
			t.Errorf("%s: %+v, %v", line, got, err)
		}
	}
}
