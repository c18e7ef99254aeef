//go:build linux

package wire

import (
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
)

// Lines returns the modem lines.
func (l *Line) Lines() (hw.Lines, error) { return l.end.Lines() }

// Counters returns the totals of bytes, faults and changes of the modem lines.
func (l *Line) Counters() (hw.Counters, error) { return l.end.Counters() }

// Raise raises DTR or RTS.
func (l *Line) Raise(lines hw.Lines) error {
	l.lowered &^= lines
	return l.end.Raise(lines)
}

// Lower lowers DTR or RTS.
func (l *Line) Lower(lines hw.Lines) error {
	l.lowered |= lines
	return l.end.Lower(lines)
}

// SetBreak starts or ends a BREAK.
func (l *Line) SetBreak(on bool) error {
	l.breaking, l.breakEnds = on, time.Time{}
	return l.end.SetBreak(on)
}

// PulseBreak starts a BREAK that holds output until it ends. On a line where nothing
// takes time, it is over at once.
func (l *Line) PulseBreak(length time.Duration) error {
	if err := l.SetBreak(true); err != nil {
		return err
	}
	if !l.TakesTime() {
		return l.SetBreak(false)
	}
	l.breakEnds = l.options.Now().Add(length)
	return nil
}

// InBreak reports whether a pulse of BREAK goes on.
func (l *Line) InBreak() bool { return !l.breakEnds.IsZero() }

// EndBreak ends any BREAK that is being sent.
func (l *Line) EndBreak() {
	if l.breaking {
		_ = l.SetBreak(false) // an End that has failed is noticed by its reader
	}
}

// hangUpTime is how long DTR must stay down for a modem to notice.
const hangUpTime = 500 * time.Millisecond

// Close leaves a real port's wires as they were found. With hangUp it first drops DTR.
func (l *Line) Close(hangUp bool) {
	if !l.IsReal() {
		return
	}
	l.EndBreak()
	if hangUp {
		if err := l.Lower(hw.DTR); err == nil {
			time.Sleep(hangUpTime)
		}
	}
	if l.lowered != 0 {
		_ = l.Raise(l.lowered)
	}
}
