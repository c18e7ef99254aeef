//go:build linux

// Package wire is the serial line behind a soft terminal: its speed, parity, modem
// lines and BREAK. What the line is connected to is an [End].
package wire

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Options say what a Line is made of.
type Options struct {
	// End may be nil, for a far end that is always ready.
	End End
	// Real says that the End has a UART, in which bytes and BREAK take their time.
	Real bool
	// Paced makes output take the time that it would at the line's speed.
	Paced bool
	// PacedInput does the same for input.
	PacedInput bool
	// Parity makes and checks the parity bit of seven-bit characters here.
	Parity bool
	Now    func() time.Time
}

// A Line is the sending and receiving hardware of one terminal.
type Line struct {
	Totals Totals

	options  Options
	end      End
	settings termios.Settings
	frame    Frame
	pacer    pacer
	// arrivesAt is when the first byte of paced input has had its time, or zero if none waits.
	arrivesAt time.Time
	arrivals  batchClock

	lowered   hw.Lines  // the modem lines that the program has lowered
	breaking  bool      // the End is sending a BREAK
	breakEnds time.Time // when a pulse of BREAK is over, or zero
}

// Totals count the bytes that have crossed a Line.
type Totals struct{ Received, Sent int64 }

// New returns a Line. Call Set before anything else.
func New(o Options) *Line {
	l := &Line{options: o, end: o.End}
	if l.end == nil {
		l.end = &readyEnd{totals: &l.Totals}
	}
	l.pacer = pacer{now: o.Now, end: l.end, real: o.Real, paced: o.Paced}
	return l
}

// IsReal reports whether the line has a UART at its end.
func (l *Line) IsReal() bool { return l.options.Real }

// TakesTime reports whether output leaves at the line's speed.
func (l *Line) TakesTime() bool { return l.pacer.takesTime() }

// Frame returns the shape of a character under the present settings.
func (l *Line) Frame() Frame { return l.frame }

// Speed returns the speed of output, in baud.
func (l *Line) Speed() uint32 { return l.settings.OutputSpeed }

// Set follows new settings, and returns them as the hardware took them.
func (l *Line) Set(s termios.Settings) (termios.Settings, error) {
	l.settings = s
	wanted := s
	if l.makesParity() {
		wanted.DataBits, wanted.Flags = 8, s.Flags&^parityFlags
	}
	taken, err := l.end.Set(wanted)
	l.settings = s.Patch(wanted, taken)
	l.frame = l.frame.Following(l.settings)
	l.pacer.frame = l.frame.Duration()
	return l.settings, err
}

// Advance brings the Line up to the present, for which the questions below are then
// answered. written says whether the bytes that were sent have all been written out.
func (l *Line) Advance(written bool) {
	if l.InBreak() && !l.options.Now().Before(l.breakEnds) {
		l.EndBreak()
	}
	l.pacer.advance(written)
}

// Watch waits until Advance may change an answer.
func (l *Line) Watch(set *poll.Set) {
	set.Until(l.breakEnds)
	set.Until(l.pacer.wake())
}

// Allowance returns how many bytes may be sent.
func (l *Line) Allowance() int {
	if l.InBreak() {
		return 0
	}
	return l.pacer.allowance()
}

// Sent records bytes, and a pause to follow them. more says that others wait.
func (l *Line) Sent(n int, pause time.Duration, more bool) {
	l.Totals.Sent += int64(n)
	l.pacer.sent(n, pause, more)
}

// Idle reports whether all that was written out has left the line.
func (l *Line) Idle() bool { return !l.InBreak() && l.pacer.isIdle() }

// Unsent returns how many bytes the End holds.
func (l *Line) Unsent() int {
	count, _ := l.end.Unsent()
	return count
}

// Discard drops the output that the End holds, and cuts a pause short.
func (l *Line) Discard() {
	_ = l.end.Flush(hw.Output) // an End that has failed is noticed by its reader
	l.pacer.discard()
}
