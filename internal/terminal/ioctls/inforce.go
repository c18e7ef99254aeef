//go:build linux

package ioctls

import "github.com/ttykit/ttykit/pkg/termios"

// A lack is what a program cannot see through its interface, and so cannot know to turn
// off when it asks for raw input.
type lack uint8

const (
	lacksNothing lack = iota
	// lacksDelayedSuspend is for the termios of Linux and MINIX.
	lacksDelayedSuspend
	// lacksExtensions is for struct termio, which is older than IEXTEN.
	lacksExtensions
)

// patchThrough is Patch for a change that a program makes through an interface with the
// given lack. That counts if the change is the one that turns ICANON off. Raw mode set
// through struct termio is raw whatever came before.
func (m *Modes) patchThrough(before, after termios.Settings, lacks lack) {
	wasCanonical := m.Settings().Flags.Has(termios.ICANON)
	m.Patch(before, after)
	if wasCanonical || lacks == lacksExtensions {
		m.lacks = lacks
	}
}

// InForce is called when the modes have changed, and returns the settings that the
// discipline is to obey.
func (m *Modes) InForce() termios.Settings {
	s := m.Settings()
	if s.Flags.Has(termios.ICANON) {
		m.lacks = lacksNothing
	}
	switch m.lacks {
	case lacksDelayedSuspend:
		s.Chars[termios.VDSUSP] = termios.Disabled
	case lacksExtensions:
		s.Flags &^= termios.IEXTEN
	}
	m.external = m.external && s.Flags.Has(termios.EXTPROC)
	if m.external { // the far end edits, echoes and signals, and only line ends are left to us
		s.Flags &^= termios.ECHO | termios.ECHONL | termios.ISIG | termios.IEXTEN | termios.IXON |
			termios.ICRNL | termios.INLCR | termios.IGNCR
		s.Chars[termios.VERASE], s.Chars[termios.VERASE2], s.Chars[termios.VKILL] = termios.Disabled, termios.Disabled, termios.Disabled
	}
	return s
}

func setExternal(d Device, arg Argument) error {
	patchFlag(d, termios.EXTPROC, arg.int() != 0)
	d.Modes().external = arg.int() != 0
	return d.Apply(false)
}
