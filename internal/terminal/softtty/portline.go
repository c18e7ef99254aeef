//go:build linux

package softtty

import (
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// controls are how a terminal changes its line: an [ownLine] or a [portLine].
type controls interface {
	Set(termios.Settings) (termios.Settings, error)
	Lines() (hw.Lines, error)
	Raise(hw.Lines) error
	Lower(hw.Lines) error
	// isHeld reports whether the far end's flow control keeps output from leaving.
	isHeld() bool
	// noteSetter is told whether the settings come from a call that we have trapped.
	noteSetter(trapped bool)
}

const dtrAndRTS = hw.DTR | hw.RTS

// A portLine keeps a port's changes of speed, framing, DTR and RTS in their place among
// the output. The program sees each at once, and the far end after what was written before.
type portLine struct {
	line   *wire.Line
	uart   *uart.UART
	output *output

	driven    hw.Lines // DTR and RTS, as the program sees them
	throttled bool     // we have lowered RTS for a full queue
	speedIs0  bool

	asked   termios.Settings // the last that were given to Set
	waiting int              // how many of those wait for their cue
	// unsettled says that Set has returned without knowing what the link makes of them.
	unsettled bool
}

func (l *portLine) Set(s termios.Settings) (termios.Settings, error) {
	if speedIs0 := s.OutputSpeed == 0; speedIs0 != l.speedIs0 {
		l.speedIs0 = speedIs0
		_ = l.drive(dtrAndRTS, !speedIs0) // a device may have no such lines
	}
	isNew, frame := s != l.asked, l.line.Frame()
	l.asked = s
	if (l.waiting == 0 && frame.Following(s) == frame) || !l.output.needsCue() {
		taken, err := l.line.Set(s)
		l.unsettled = l.uart.Status().Settling
		return taken, err
	}
	if isNew {
		l.waiting++
		l.output.addCue(func() {
			l.waiting--
			_, _ = l.line.Set(s) // which is done again, for its result, when hasSettled says so
		}, false)
	}
	l.unsettled = true
	return s, nil
}

func (l *portLine) isHeld() bool { return l.uart.Status().Held }

// noteSetter knows that a pty keeps no data bits or parity for us to see.
func (l *portLine) noteSetter(trapped bool) { l.uart.KnowFraming(trapped) }

// hasSettled reports whether Set could now tell what it could not.
func (l *portLine) hasSettled() bool {
	return l.unsettled && l.waiting == 0 && !l.uart.Status().Settling
}

func (l *portLine) Lines() (hw.Lines, error) {
	lines, err := l.line.Lines()
	return lines&^dtrAndRTS | l.driven, err
}

func (l *portLine) Raise(lines hw.Lines) error { return l.drive(lines, true) }
func (l *portLine) Lower(lines hw.Lines) error { return l.drive(lines, false) }

func (l *portLine) drive(lines hw.Lines, up bool) error {
	if lines == 0 {
		return nil
	}
	l.show(lines, up)
	if !l.output.needsCue() {
		return l.driveNow(lines, up)
	}
	l.output.addCue(func() { _ = l.driveNow(lines, up) }, false) // a link that has failed is noticed by its Status
	return nil
}

func (l *portLine) show(lines hw.Lines, up bool) {
	l.driven &^= lines
	if up {
		l.driven |= lines
	}
}

func (l *portLine) driveNow(lines hw.Lines, up bool) error {
	if up {
		return l.line.Raise(lines)
	}
	return l.line.Lower(lines)
}

// throttle is the receiver's own use of RTS, which has no place among the output.
func (l *portLine) throttle(on bool) {
	if on != l.throttled {
		l.throttled = on
		l.show(hw.RTS, !on)
		_ = l.driveNow(hw.RTS, !on) // a device may have no such line
	}
}
