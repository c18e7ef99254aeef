//go:build linux

package softtty

import (
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// settings are a terminal's settings as programs see them. The line, the discipline
// and the pty each have a copy that is made from these: see [Terminal.putIntoForce].
type settings struct {
	ldisc *ldisc.Discipline
	host  *pty.Host

	modes  *ioctls.Modes
	muting muting
	// echoed says that ECHO was on when the modes were last put into force.
	echoed bool
	// shownFlags are the discipline's own flags, as last copied to the modes.
	shownFlags termios.Flags
}

// disciplineFlags are those that the discipline changes by itself.
const disciplineFlags = termios.FLUSHO | termios.PENDIN | termios.SCANCODES

func newSettings(d *ldisc.Discipline, c core, traits traits) *settings {
	s := &settings{ldisc: d, host: c.host, modes: ioctls.NewModes(c.settings)}
	s.modes.AskedHangUp, s.modes.Discipline = c.askedHangUp, traits.discipline
	return s
}

// giveToLine sets the hardware, and makes the modes say what it has taken.
func (s *settings) giveToLine(line controls) error {
	wanted := s.modes.OnTheWire()
	taken, err := line.Set(wanted)
	s.modes.Patch(wanted, taken)
	return err
}

// noteEcho ends the muting when somebody turns echo on in a way that we can see.
func (s *settings) noteEcho() {
	echoes := s.modes.Settings().Flags.Has(termios.ECHO)
	if echoes && !s.echoed {
		s.muting = muting{}
	}
	s.echoed = echoes
}

func (s *settings) forDiscipline() termios.Settings {
	next := s.modes.InForce()
	if s.muting.muted {
		next.Flags &^= termios.ECHO
	}
	return next
}

// muteFor keeps the echo off while the thread's process is in the foreground.
func (s *settings) muteFor(thread int) {
	s.muting.add(thread)
	s.updateMuting()
}

// updateMuting is called before anything is typed.
func (s *settings) updateMuting() {
	if changed := s.muting.update(s.host); changed {
		s.ldisc.SetSettings(s.forDiscipline())
	}
}

// copyDisciplineFlags shows programs the flags that the discipline has now.
func (s *settings) copyDisciplineFlags() {
	shown := s.modes.Settings()
	s.shownFlags = s.ldisc.Settings().Flags & disciplineFlags
	shown.Flags = shown.Flags&^disciplineFlags | s.shownFlags
	s.modes.Update(shown)
}

// followTyping is copyDisciplineFlags, made cheap enough to follow each key.
func (s *settings) followTyping() {
	if s.ldisc.Settings().Flags&disciplineFlags != s.shownFlags {
		s.copyDisciplineFlags()
	}
}
