// Package wire is the serial line behind a dialect: its speed, parity, modem
// lines and BREAK. It is a real port if the user's terminal is one, and
// otherwise exists only here.
package wire

import (
	"cmp"
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Line is the sending and receiving hardware of one terminal.
type Line struct {
	// Port is the real port, or nil.
	Port *hw.Port
	// Configure has the real port's settings changed by edit, and returns them.
	Configure func(edit func(*termios.Settings)) (termios.Settings, error)
	// Paced makes output take the time that it would at the line's speed.
	Paced bool
	// Parity makes and checks the parity bit of seven-bit characters here.
	Parity bool

	settings termios.Settings
	lowered  hw.Lines // if there is no Port

	pacing
}

const (
	framingFlags = termios.PARENB | termios.PARODD | termios.CMSPAR
	lineFlags    = termios.CSTOPB | termios.CRTSCTS | termios.CLOCAL
)

// CopyHardware gives to the speed, framing and handshaking of from.
func CopyHardware(to *termios.Settings, from termios.Settings) {
	const flags = framingFlags | lineFlags
	to.Flags = to.Flags&^flags | from.Flags&flags
	to.DataBits, to.InputSpeed, to.OutputSpeed = from.DataBits, from.InputSpeed, from.OutputSpeed
}

// Set follows new settings, and returns them as the hardware took them.
func (l *Line) Set(s termios.Settings) (termios.Settings, error) {
	l.speed = cmp.Or(s.OutputSpeed, l.speed)
	if l.settings = s; l.Port == nil {
		return s, nil
	}
	wanted := s
	if l.makesParity() {
		wanted.DataBits, wanted.Flags = 8, s.Flags&^framingFlags
	}
	taken, err := l.Configure(func(port *termios.Settings) {
		CopyHardware(port, wanted)
		// BREAK and bad parity are to arrive as marks: see Next.
		port.Flags = port.Flags&^(termios.IGNBRK|termios.IGNPAR|termios.IXOFF) | termios.PARMRK
		port.Flags.Set(termios.INPCK, s.Flags.Has(termios.INPCK))
	})
	if err != nil {
		return s, err
	}
	after := wanted
	CopyHardware(&after, taken)
	if wanted.InputSpeed == 0 {
		after.InputSpeed = 0
	}
	l.settings = s.Patch(wanted, after)
	return l.settings, nil
}

// Lines returns the modem lines. Without a port, the far end is always ready.
func (l *Line) Lines() (hw.Lines, error) {
	if l.Port != nil {
		return l.Port.Lines()
	}
	if l.settings.OutputSpeed == 0 {
		return hw.CTS | hw.DSR, nil
	}
	return hw.AllLines &^ hw.RI &^ l.lowered, nil
}

// Raise raises DTR or RTS.
func (l *Line) Raise(lines hw.Lines) error {
	if l.lowered &^= lines; l.Port != nil {
		return l.Port.Raise(lines)
	}
	return nil
}

// Lower lowers DTR or RTS.
func (l *Line) Lower(lines hw.Lines) error {
	if l.lowered |= lines; l.Port != nil {
		return l.Port.Lower(lines)
	}
	return nil
}

// SetBreak starts or ends a BREAK, which only a port can show.
func (l *Line) SetBreak(on bool) error {
	if l.breakEnds = (time.Time{}); l.Port != nil {
		l.breaking = on
		return l.Port.SetBreak(on)
	}
	return nil
}

// PulseBreak starts a BREAK that holds output until it ends.
func (l *Line) PulseBreak(length time.Duration) error {
	err := l.SetBreak(true)
	if err == nil && (l.Port != nil || l.Paced) {
		l.breakEnds = time.Now().Add(length)
	}
	return err
}

// Close leaves a port's wires as they were found. With hangUp it first drops DTR
// for long enough that a modem notices.
func (l *Line) Close(hangUp bool) {
	if l.Port == nil {
		return
	}
	if l.breaking {
		_ = l.SetBreak(false)
	}
	if hangUp && l.Lower(hw.DTR) == nil {
		time.Sleep(500 * time.Millisecond)
	}
	if l.lowered != 0 {
		_ = l.Raise(l.lowered)
	}
}
