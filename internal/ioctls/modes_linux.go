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
	linux unix.Termios // as last set, so that a program reads back its own bits
}

// NewModes returns the modes of a terminal whose settings are s.
func NewModes(s termios.Settings) *Modes { return &Modes{View: sgtty.NewView(s)} }

// Linux answers tcgetattr.
func (m *Modes) Linux() unix.Termios {
	t := m.linux
	termios.ToLinux(m.Settings(), &t)
	return t
}

// SetLinux does the translating for tcsetattr.
func (m *Modes) SetLinux(t unix.Termios) {
	before := m.Linux()
	m.Patch(termios.FromLinux(&before), termios.FromLinux(&t))
	s := termios.FromLinux(&t)
	t.Ispeed, t.Ospeed = s.InputSpeed, s.OutputSpeed
	m.linux = t
}

// Patch makes the changes that turned before into after.
func (m *Modes) Patch(before, after termios.Settings) { m.Update(m.Settings().Patch(before, after)) }
