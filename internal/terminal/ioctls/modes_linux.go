package ioctls

import (
	"cmp"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Modes is one terminal's settings as every interface sees them. A change made
// through one leaves alone what that interface cannot express.
type Modes struct {
	*sgtty.View
	Discipline sgtty.Discipline
	// AskedHangUp says that HUPCL is on by request rather than by default.
	AskedHangUp bool

	// lacks is what the interface that has turned ICANON off cannot see.
	lacks lack
	// external says that EXTPROC was turned on by TIOCEXT.
	external bool
	// keptIEXTEN says that the last change of Discipline found IEXTEN as it wanted it.
	keptIEXTEN bool
	// exclusive is System V's XCLUDE.
	exclusive bool
	hidden    hiddenSlots
	serial    serialChoice

	// As last set, so that a program reads back its own bits.
	linux unix.Termios
	bsd   termios.BSD
}

// NewModes returns the modes of a terminal whose settings are s.
func NewModes(s termios.Settings) *Modes {
	return &Modes{View: sgtty.NewView(s), Discipline: sgtty.NTTYDISC}
}

// FollowHUPCL keeps AskedHangUp up to date, as the settings in force go from old to next.
func (m *Modes) FollowHUPCL(old, next termios.Settings) {
	m.AskedHangUp = next.Flags.Has(termios.HUPCL) && (m.AskedHangUp || !old.Flags.Has(termios.HUPCL))
}

// Linux answers tcgetattr.
func (m *Modes) Linux() unix.Termios {
	t := m.linux
	termios.ToLinux(m.Settings(), &t)
	return t
}

func (m *Modes) setLinux(t unix.Termios, lacks lack) {
	before, s := m.Linux(), termios.FromLinux(&t)
	m.patchThrough(termios.FromLinux(&before), s, lacks)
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
	const extproc = 0x800 // which only TIOCEXT changes
	t.Lflag = t.Lflag&^extproc | before.Lflag&extproc
	m.patchThrough(termios.FromBSD(&before), termios.FromBSD(&t), lacksNothing)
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

// updateCooked replaces what cooked returns. If the terminal is RAW it stays exactly as it
// is, and where the two cannot both be had, nothing changes.
func (m *Modes) updateCooked(s termios.Settings) {
	params, now := m.Sgttyb(), m.Settings()
	if params.Flags&sgtty.RAW == 0 {
		m.Update(s)
		return
	}
	view, notRaw := *m.View, params
	notRaw.Flags &^= sgtty.RAW
	view.SetSgttyb(notRaw)
	view.Update(s)
	view.SetSgttyb(params)
	if view.Settings() == now {
		*m.View = view
	}
}

// patchSpeedsAndRest is patchThrough for a structure whose speeds are codes. A speed
// without a code reads as another, so if one direction changes, both are set.
func (m *Modes) patchSpeedsAndRest(before, after termios.Settings, lacks lack) {
	if before.InputSpeed != after.InputSpeed || before.OutputSpeed != after.OutputSpeed {
		current := m.Settings()
		before.InputSpeed, before.OutputSpeed = current.InputSpeed, current.OutputSpeed
	}
	m.patchThrough(before, after, lacks)
}

func inputSpeed(s termios.Settings) uint32 { return cmp.Or(s.InputSpeed, s.OutputSpeed) }
