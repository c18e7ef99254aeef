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

// TestEightBitsOutrankParity follows 4.4BSD's tty_compat.c.
func TestEightBitsOutrankParity(t *testing.T) {
	type step = func(*sgtty.View)
	on := func(l sgtty.Local) step { return func(v *sgtty.View) { v.SetLocal(v.Local() | l) } }
	off := func(l sgtty.Local) step { return func(v *sgtty.View) { v.SetLocal(v.Local() &^ l) } }
	flags := func(f sgtty.Flags) step { return func(v *sgtty.View) { setFlags(v, sgtty.ECHO|f) } }
	tostop := func(v *sgtty.View) {
		s := v.Settings()
		s.Flags |= termios.TOSTOP
		v.Update(s)
	}
	const pass8, litout = sgtty.LPASS8, sgtty.LLITOUT
	even := flags(sgtty.EVENP)
	for name, c := range map[string]struct {
		steps   []step
		changed string
		local   sgtty.Local
	}{
		"parity alone":       {[]step{even}, "cs7 parenb inpck istrip", 0},
		"and back":           {[]step{even, on(sgtty.LTILDE), off(sgtty.LTILDE), flags(0)}, "", pass8},
		"pass8 first":        {[]step{on(pass8), even}, "inpck", pass8},
		"pass8 second":       {[]step{even, on(pass8)}, "inpck", pass8},
		"through RAW":        {[]step{on(pass8), flags(sgtty.RAW), even}, "inpck", pass8},
		"through termios":    {[]step{on(pass8), tostop, even}, "inpck tostop", pass8},
		"leaving pass8":      {[]step{on(pass8), even, off(pass8)}, "cs7 parenb inpck istrip", 0},
		"leaving it later":   {[]step{on(pass8), even, tostop, off(pass8)}, "cs7 parenb inpck istrip tostop", 0},
		"litout strips":      {[]step{even, on(litout)}, "inpck istrip -opost", litout},
		"litout with pass8":  {[]step{on(litout | pass8), even}, "inpck -opost", litout | pass8},
		"leaving litout":     {[]step{off(pass8), on(litout), even, off(litout)}, "cs7 parenb inpck istrip", 0},
		"leaving one of two": {[]step{on(litout | pass8), even, off(pass8)}, "inpck istrip -opost", litout},
	} {
		v := sgtty.NewView(video)
		for _, step := range c.steps {
			step(v)
		}
		changed, local := strings.Join(termios.Diff(video, v.Settings()), " "), v.Local()&(pass8|litout)
		if changed != c.changed || local != c.local {
			t.Errorf("%s: got %q and %#x, want %q and %#x", name, changed, local, c.changed, c.local)
		}
	}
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
