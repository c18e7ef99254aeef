package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// Local is 4.3BSD's local mode word. Its requests carry it in an int.
type Local uint16

// The local modes.
const (
	LCRTBS  Local = 0x1    // echo erase as a backspace
	LPRTERA Local = 0x2    // print erased characters between \ and /
	LCRTERA Local = 0x4    // wipe an erased character
	LTILDE  Local = 0x8    // write ~ as `
	LMDMBUF Local = 0x10   // the carrier controls the flow of output
	LLITOUT Local = 0x20   // eight bits of output, unprocessed
	LTOSTOP Local = 0x40   // a background job stops when it writes
	LFLUSHO Local = 0x80   // output is being discarded
	LNOHANG Local = 0x100  // do not hang up
	LRTSCTS Local = 0x200  // RTS and CTS control the flow, as in 2.11BSD
	LCRTKIL Local = 0x400  // wipe a killed line
	LPASS8  Local = 0x800  // eight bits of input
	LCTLECH Local = 0x1000 // echo control characters as ^X
	LPENDIN Local = 0x2000 // retype pending input
	LDECCTQ Local = 0x4000 // only the start character resumes output
	LNOFLSH Local = 0x8000 // a signal does not empty the queues
)

// simpleLocals lists the local modes that each stand for one termios flag. The
// mode is set when the flag's state equals on.
var simpleLocals = [...]struct {
	old Local
	new termios.Flags
	on  bool
}{
	{LCRTBS, termios.ECHOBS, true}, {LPRTERA, termios.ECHOPRT, true}, {LCRTERA, termios.ECHOE, true},
	{LTILDE, termios.TILDE, true}, {LMDMBUF, termios.MDMBUF, true}, {LLITOUT, termios.OPOST, false},
	{LTOSTOP, termios.TOSTOP, true}, {LFLUSHO, termios.FLUSHO, true}, {LNOHANG, termios.HUPCL, false},
	{LCRTKIL, termios.ECHOKE, true}, {LPASS8, termios.ISTRIP, false}, {LCTLECH, termios.ECHOCTL, true},
	{LPENDIN, termios.PENDIN, true}, {LDECCTQ, termios.IXANY, false}, {LNOFLSH, termios.NOFLSH, true},
	{LRTSCTS, termios.CRTSCTS, true},
}

const eightBits = LLITOUT | LPASS8

// readLocal returns the local mode word for s, which must not be RAW.
func readLocal(s termios.Settings) (l Local) {
	for _, f := range simpleLocals {
		if s.Flags.Has(f.new) == f.on {
			l |= f.old
		}
	}
	if l&(LCRTERA|LCRTKIL) != 0 {
		l |= LCRTBS
	}
	if s.DataBits < 8 {
		l &^= eightBits
	}
	return l
}

// writeLocal changes in s the modes where l differs from old.
func writeLocal(s *termios.Settings, old, l Local) {
	for _, f := range simpleLocals {
		changed := (old^l)&f.old != 0
		// LCRTERA and LCRTKIL imply LCRTBS, which must be stored once either goes off.
		noLongerImplied := f.old == LCRTBS && old&^l&(LCRTERA|LCRTKIL) != 0
		if changed || noLongerImplied {
			s.Flags.Set(f.new, (l&f.old != 0) == f.on)
		}
	}
}

// widen gives s eight bits without parity, which is what LLITOUT and LPASS8 in l do
// whatever sg_flags says. Only LPASS8 lets the eighth bit in.
func widen(s *termios.Settings, l Local) {
	s.DataBits = 8
	s.Flags &^= termios.PARENB
	s.Flags.Set(termios.ISTRIP, l&LPASS8 == 0)
}
