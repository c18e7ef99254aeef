package ldisc

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

// arrival is when TimedPeek first saw the queue grow to its present end.
type arrival struct {
	end int64
	at  time.Time
}

// TimedRead is Read for a program that blocks: outside canonical mode it obeys
// MIN and TIME. The caller says when the program's read began, and what time it
// is now.
//
// While it returns [ErrWouldBlock], call it again after each Receive, and at
// wake unless that is the zero time. A read whose timer has run out with nothing
// to return gives 0 and no error.
func (d *Discipline) TimedRead(p []byte, began, now time.Time) (n int, wake time.Time, err error) {
	ready, wake, err := d.TimedPeek(len(p), began, now)
	if errors.Is(err, ErrWouldBlock) || (err == nil && len(ready) == 0) {
		return 0, wake, err
	}
	n, err = d.Read(p)
	return n, time.Time{}, err
}

// TimedPeek is to [Discipline.TimedRead] what [Discipline.Peek] is to Read. It says
// whether a read of size bytes would return now, and if so gives all that is ready.
func (d *Discipline) TimedPeek(size int, began, now time.Time) (ready []byte, wake time.Time, err error) {
	least, timer := int(d.settings.Min), time.Duration(d.settings.Time)*time.Second/10
	have := d.InputQueued()
	if end := d.in.end(); end != d.arrival.end {
		d.arrival = arrival{end, now}
	}
	switch {
	case size == 0:
		return nil, time.Time{}, nil
	case d.hungUp || d.on(termios.ICANON) || have >= min(max(least, 1), size):
	case least == 0:
		wake = began.Add(timer)
		if !now.Before(wake) {
			return nil, time.Time{}, nil
		}
	case timer == 0 || have == 0:
		return nil, time.Time{}, ErrWouldBlock
	case d.arrival.at.After(began):
		wake = d.arrival.at.Add(timer)
	default:
		wake = began.Add(timer)
	}
	if now.Before(wake) {
		return nil, wake, ErrWouldBlock
	}
	ready, err = d.Peek()
	return ready, time.Time{}, err
}

// Readable reports what poll(2) would. With TIME 0, that waits for MIN bytes.
func (d *Discipline) Readable() bool {
	switch {
	case d.hungUp || d.in.lines.len() > 0:
		return true
	case d.settings.Time == 0:
		return d.InputQueued() >= max(1, int(d.settings.Min))
	}
	return d.InputQueued() > 0
}
