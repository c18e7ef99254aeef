package softtty

import "github.com/ttykit/ttykit/pkg/termios"

// The settings are in four places. t.modes has them as programs see them, and the
// others follow: the line, the discipline, and the pty itself (see mirror).

// adopt puts t.modes into force.
func (t *Terminal) adopt() error {
	wanted, old := t.modes.Settings(), t.ldisc.Settings()
	taken, err := t.line.Set(wanted)
	t.modes.Patch(wanted, taken)
	t.noteEcho(t.adopted, t.modes.Settings())
	t.adopted = t.modes.Settings()
	next := t.effective()
	t.retype(next)
	t.endEra(old, next)
	if (old.Flags ^ next.Flags).Has(termios.ICANON) || next.Flags.Has(termios.PENDIN) || t.handedEOF {
		t.takeBack()
	}
	t.ldisc.SetSettings(next)
	t.followDiscipline()
	t.noteHangUpRequests(old, next)
	return err
}

// effective returns the settings for the discipline.
func (t *Terminal) effective() termios.Settings {
	s := t.modes.Settings()
	if t.muted {
		s.Flags &^= termios.ECHO
	}
	// A Linux program that edits its own input cannot know to turn this off.
	if t.modes.SetByLinux && !s.Flags.Has(termios.ICANON) {
		s.Chars[termios.VDSUSP] = termios.Disabled
	}
	return s
}

// followDiscipline shows programs the flags that the discipline changes by itself.
func (t *Terminal) followDiscipline() {
	const own = termios.FLUSHO | termios.PENDIN | termios.SCANCODES
	s := t.modes.Settings()
	t.passing = t.ldisc.Settings().Flags & own
	s.Flags = s.Flags&^own | t.passing
	t.modes.Update(s)
}
