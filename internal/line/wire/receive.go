//go:build linux

package wire

import (
	"cmp"
	"time"
)

// Receive decodes the start of p, which has come from the End and is not empty. On a line
// whose input is paced, that starts its time, and only what has had its time is given.
func (l *Line) Receive(p []byte) Arrival {
	a := l.checkParity(l.end.Next(p))
	if !l.options.PacedInput || a.Kind == Incomplete {
		return a
	}
	l.arrivals.advance(l.options.Now(), !l.arrivesAt.IsZero())
	now, frame := l.arrivals.step, l.inputFrame()
	if now.Sub(l.arrivesAt) > catchUp {
		l.arrivesAt = now.Add(frame)
	}
	if now.Before(l.arrivesAt) {
		return Arrival{Kind: Incomplete, Due: l.arrivals.stepFor(l.arrivesAt)}
	}
	a.Data = a.Data[:min(len(a.Data), 1+int(now.Sub(l.arrivesAt)/frame))]
	return a
}

// Received records characters that the discipline has taken. more says that others wait.
func (l *Line) Received(n int, more bool) {
	l.Totals.Received += int64(n)
	if !more {
		l.arrivesAt = time.Time{}
	} else if l.options.PacedInput {
		l.arrivesAt = l.arrivesAt.Add(time.Duration(n) * l.inputFrame())
	}
}

func (l *Line) inputFrame() time.Duration {
	frame := l.frame
	frame.Speed = cmp.Or(l.settings.InputSpeed, frame.Speed)
	return frame.Duration()
}
