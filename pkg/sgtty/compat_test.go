package sgtty_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// video is a cooked terminal of eight bits.
var video = termios.Settings{
	Flags:    termios.ICANON | termios.ISIG | termios.OPOST | termios.ECHO | termios.ECHOE | termios.ECHOCTL,
	DataBits: 8, Min: 1,
}

func setFlags(v *sgtty.View, flags sgtty.Flags) {
	params := v.Sgttyb()
	params.Flags = flags
	v.SetSgttyb(params)
}

func TestRawEchoesControlsAsTheyAre(t *testing.T) {
	termiosRaw := video
	termiosRaw.MakeRaw()
	for _, start := range []termios.Settings{video, termiosRaw} {
		v := sgtty.NewView(start)
		setFlags(v, sgtty.RAW|sgtty.ECHO)
		if v.Settings().Flags.Has(termios.ECHOCTL) || v.Local()&sgtty.LCTLECH == 0 {
			t.Errorf("RAW has %v, and the local word %#x", v.Settings().Flags, v.Local())
		}
		for _, view := range []*sgtty.View{sgtty.NewView(v.Settings()), v} {
			setFlags(view, sgtty.ECHO)
			if !view.Settings().Flags.Has(termios.ECHOCTL) {
				t.Errorf("leaving RAW made %s", strings.Join(termios.Diff(video, view.Settings()), " "))
			}
		}
	}
}
