package ioctls

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Modes is one terminal's settings as every interface sees them. A change made
// through one leaves alone what that interface cannot express.
type Modes struct {
	*sgtty.View
	Discipline sgtty.Discipline
	// SetByLinux says that ICANON was last changed through Linux's termios, by a
	// program that cannot see the characters that Linux lacks.
	SetByLinux bool
	// AskedHangUp says that HUPCL is on by request rather than by default.
	AskedHangUp bool

	// As last set, so that a program reads back its own bits.
	linux unix.Termios
	bsd   termios.BSD
}

// NewModes returns the modes of a terminal whose settings are s.
func NewModes(s termios.Settings) *Modes {
	return &Modes{View: sgtty.NewView(s), Discipline: sgtty.NTTYDISC}
}

// Linux answers tcgetattr.
func (m *Modes) Linux() unix.Termios {
	t := m.linux
	termios.ToLinux(m.Settings(), &t)
	return t
}

func (m *Modes) setLinux(t unix.Termios) {
	before, s := m.Linux(), termios.FromLinux(&t)
	m.Patch(termios.FromLinux(&before), s)
	if (before.Lflag^t.Lflag)&unix.ICANON != 0 {
		m.SetByLinux = t.Lflag&unix.ICANON == 0
	}
	t.Ispeed, t.Ospeed = s.InputSpeed, s.OutputSpeed
	m.linux = t
}

func (m *Modes) bsdTermios() termios.BSD {
	t := m.bsd
	termios.ToBSD(m.Settings(), &t)
	return t
}

func (m *Modes) setBSDTermios(t termios.BSD) {
	const ignoreControl = 0x1 // CIGNORE
	before := m.bsdTermios()
	if t.Cflag&ignoreControl != 0 {
		t.Cflag, t.Ispeed, t.Ospeed = before.Cflag, before.Ispeed, before.Ospeed
	}
	m.Patch(termios.FromBSD(&before), termios.FromBSD(&t))
	m.bsd = t
}

// Patch makes the changes that turned before into after.
func (m *Modes) Patch(before, after termios.Settings) { m.Update(m.Settings().Patch(before, after)) }

// cooked returns what leaving RAW would make of the settings.
func (m *Modes) cooked() termios.Settings {
	view := *m.View
	params := view.Sgttyb()
	params.Flags &^= sgtty.RAW
	view.SetSgttyb(params)
	return view.Settings()
}
