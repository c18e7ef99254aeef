//go:build linux

// Package wire is the serial line behind a dialect: its speed, parity, modem
// lines and BREAK. It is a real port if the user's terminal is one, and
// otherwise exists only here.
package wire

import (
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Options say what a Line is made of.
type Options struct {
	// Port is the real port, or nil.
	Port *hw.Port
	// Configure has the real port's settings changed by edit, and returns them.
	Configure func(edit func(*termios.Settings)) (termios.Settings, error)
	// Paced makes output take the time that it would at the line's speed.
	Paced bool
	// Parity makes and checks the parity bit of seven-bit characters here.
	Parity bool
	Now    func() time.Time
}

// A Line is the sending and receiving hardware of one terminal.
type Line struct {
	options  Options
	port     *hw.Port // or nil
	settings termios.Settings
	pacer    pacer

	lowered   hw.Lines  // the modem lines that the program has lowered
	breaking  bool      // the port is sending a BREAK
	breakEnds time.Time // when a pulse of BREAK is over, or zero
}

// New returns a Line. Call Set before anything else.
func New(o Options) *Line {
	return &Line{options: o, port: o.Port, pacer: pacer{now: o.Now, port: o.Port, paced: o.Paced}}
}

// IsReal reports whether the line is a real port.
func (l *Line) IsReal() bool { return l.port != nil }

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
	defer func() { l.pacer.follow(l.settings) }()
	l.settings = s
	if l.port == nil {
		return s, nil
	}
	wanted := s
	if l.makesParity() {
		wanted.DataBits, wanted.Flags = 8, s.Flags&^framingFlags
	}
	taken, err := l.options.Configure(func(port *termios.Settings) {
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

// Allowance returns how many bytes may be sent now. written says whether those
// sent before have all been written out.
func (l *Line) Allowance(written bool) int {
	if inBreak := l.checkBreak(); inBreak {
		return 0
	}
	return l.pacer.allowance(written)
}

// Sent records bytes, and a pause to follow them. more says that others wait.
func (l *Line) Sent(n int, pause time.Duration, more bool) { l.pacer.sent(n, pause, more) }

// Idle reports whether all that was written out has left the line.
func (l *Line) Idle() bool {
	busy := l.checkBreak() || l.pacer.checkBusy(true)
	return !busy && l.pacer.portIsEmpty()
}

// Discard drops the output that the port holds, and cuts a pause short.
func (l *Line) Discard() {
	if l.port != nil {
		_ = l.port.Flush(hw.Output)
	}
	l.pacer.discard()
}

// TakeWake returns when an answer given since the last call may change, or zero.
func (l *Line) TakeWake() (wake time.Time) {
	wake, l.pacer.wake = l.pacer.wake, time.Time{}
	return wake
}

// checkBreak ends a pulse of BREAK whose time is up, and reports whether one goes on.
func (l *Line) checkBreak() bool {
	if l.breakEnds.IsZero() {
		return false
	}
	if left := l.breakEnds.Sub(l.options.Now()); left > 0 {
		l.pacer.wakeIn(left)
		return true
	}
	_ = l.SetBreak(false) // a port that has failed is noticed by its reader
	return false
}

// Lines returns the modem lines. Without a port, the far end is always ready.
func (l *Line) Lines() (hw.Lines, error) {
	if l.port != nil {
		return l.port.Lines()
	}
	if l.settings.OutputSpeed == 0 {
		return hw.CTS | hw.DSR, nil
	}
	return hw.AllLines &^ hw.RI &^ l.lowered, nil
}

// Raise raises DTR or RTS.
func (l *Line) Raise(lines hw.Lines) error {
	l.lowered &^= lines
	if l.port != nil {
		return l.port.Raise(lines)
	}
	return nil
}

// Lower lowers DTR or RTS.
func (l *Line) Lower(lines hw.Lines) error {
	l.lowered |= lines
	if l.port != nil {
		return l.port.Lower(lines)
	}
	return nil
}

// SetBreak starts or ends a BREAK, which only a port can show.
func (l *Line) SetBreak(on bool) error {
	l.breakEnds = time.Time{}
	if l.port != nil {
		l.breaking = on
		return l.port.SetBreak(on)
	}
	return nil
}

// PulseBreak starts a BREAK that holds output until it ends.
func (l *Line) PulseBreak(length time.Duration) error {
	err := l.SetBreak(true)
	if err == nil && (l.port != nil || l.options.Paced) {
		l.breakEnds = l.options.Now().Add(length)
	}
	return err
}

// hangUpTime is how long DTR must stay down for a modem to notice.
const hangUpTime = 500 * time.Millisecond

// Close leaves a port's wires as they were found. With hangUp it first drops DTR.
func (l *Line) Close(hangUp bool) {
	if l.port == nil {
		return
	}
	if l.breaking {
		_ = l.SetBreak(false)
	}
	if hangUp {
		if err := l.Lower(hw.DTR); err == nil {
			time.Sleep(hangUpTime)
		}
	}
	if l.lowered != 0 {
		_ = l.Raise(l.lowered)
	}
}
