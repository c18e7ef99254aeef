package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// simpleFlags are the old flags that stand for a fixed set of new ones. An old
// flag reads as on if any flag of its set is on.
var simpleFlags = [...]struct {
	old Flags
	new termios.Flags
}{
	{TANDEM, termios.IXOFF},
	{LCASE, termios.IUCLC | termios.OLCUC | termios.XCASE},
	{ECHO, termios.ECHO},
	{CRMOD, termios.ICRNL | termios.ONLCR},
}

var delayFields = [...]struct {
	mask, unit Flags
	delay      termios.Delay
}{
	{NLDELAY, NL1, termios.NLDLY},
	{TBDELAY, TAB1, termios.TABDLY},
	{CRDELAY, CR1, termios.CRDLY},
	{VTDELAY, FF1, termios.FFDLY},
	{BSDELAY, BS1, termios.BSDLY},
}

// read returns what s looks like to a program that has not changed it.
func read(s termios.Settings) Sgttyb {
	p := Sgttyb{
		InputSpeed:  SpeedOf(s.InputSpeed),
		OutputSpeed: SpeedOf(s.OutputSpeed),
		Erase:       oldChar(s.Chars[termios.VERASE]),
		Kill:        oldChar(s.Chars[termios.VKILL]),
		Flags:       readParity(s),
	}
	if s.InputSpeed == 0 {
		p.InputSpeed = p.OutputSpeed
	}
	for _, f := range simpleFlags {
		if s.Flags&f.new != 0 {
			p.Flags |= f.old
		}
	}
	for _, f := range delayFields {
		p.Flags |= Flags(s.Delays[f.delay]) * f.unit & f.mask
	}
	if isRaw(s) {
		p.Flags |= RAW
	} else if !s.Flags.Has(termios.ICANON) {
		p.Flags |= CBREAK
	}
	return p
}

// write changes in s the fields where p differs from old, apart from RAW.
func write(s *termios.Settings, old, p Sgttyb) {
	writeSpeeds(s, old, p)
	setChar(&s.Chars[termios.VERASE], p.Erase)
	setChar(&s.Chars[termios.VKILL], p.Kill)
	changed := old.Flags ^ p.Flags
	for _, f := range simpleFlags {
		if changed&f.old != 0 {
			s.Flags.Set(f.new, p.Flags&f.old != 0)
		}
	}
	for _, f := range delayFields {
		if changed&f.mask != 0 {
			s.Delays[f.delay] = uint8(p.Flags & f.mask / f.unit)
		}
	}
	if changed&ANYP != 0 {
		writeParity(s, p.Flags&ANYP)
	}
	if changed&CBREAK != 0 {
		s.Flags.Set(termios.ICANON, p.Flags&CBREAK == 0)
		if p.Flags&CBREAK != 0 {
			s.Flags |= termios.ISIG
			s.Min, s.Time = 1, 0
		}
	}
}

// writeSpeeds changes in s the speeds where p differs from old. It ignores a code
// that is no speed, as V7 does.
func writeSpeeds(s *termios.Settings, old, p Sgttyb) {
	if baud, ok := p.OutputSpeed.Baud(); ok && p.OutputSpeed != old.OutputSpeed {
		if s.InputSpeed == 0 {
			s.InputSpeed = s.OutputSpeed
		}
		s.OutputSpeed = baud
	}
	if baud, ok := p.InputSpeed.Baud(); ok && p.InputSpeed != old.InputSpeed {
		s.InputSpeed = baud
	}
}

func readParity(s termios.Settings) Flags {
	switch {
	case !s.Flags.Has(termios.PARENB):
		return 0
	case !s.Flags.Has(termios.INPCK):
		return ANYP
	case s.Flags.Has(termios.PARODD):
		return ODDP
	}
	return EVENP
}

// writeParity follows NetBSD: either bit gives seven bits with parity, both
// accept anything, and neither gives eight bits.
func writeParity(s *termios.Settings, parity Flags) {
	s.Flags &^= termios.CMSPAR
	s.Flags.Set(termios.PARENB, parity != 0)
	s.Flags.Set(termios.PARODD, parity == ODDP)
	s.Flags.Set(termios.INPCK, parity == ODDP || parity == EVENP)
	s.DataBits = 7
	if parity == 0 {
		s.DataBits = 8
	}
}
