package softtty

import (
	"bytes"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A backlog is output that has been read from the pty, and that the discipline has
// yet to take. Each byte is processed under the settings that it was written under.
//
// A kernel processes output as it is written. Ours may be held for any time first,
// so the pty is emptied into the backlog before the settings change.
type backlog struct {
	data []byte
	// borrowed says that data is still in the pty's read buffer.
	borrowed bool
	taken    int64 // how much the discipline has taken in all
	outdated []outdatedRun
	// mapped says that the pty has processed the data as Linux does: see [mirror].
	mapped bool
}

// An outdatedRun is output that was written under settings that have been replaced.
type outdatedRun struct {
	end      int64 // the value of taken when it is over
	settings termios.Settings
}

// withOutputOf returns s with the output processing of old.
func withOutputOf(s, old termios.Settings) termios.Settings {
	const flags = termios.OPOST | termios.ONLCR | termios.OCRNL | termios.ONOCR | termios.ONLRET | termios.ONOEOT |
		termios.OLCUC | termios.XCASE | termios.TILDE | termios.OFILL | termios.OFDEL
	s.Flags, s.Delays = s.Flags&^flags|old.Flags&flags, old.Delays
	return s
}

// end returns the value that taken will have when the backlog is empty.
func (b *backlog) end() int64 { return b.taken + int64(len(b.data)) }

// add copies p only if it must. Call detach before p changes.
func (b *backlog) add(p []byte) {
	if len(b.data) == 0 {
		b.data, b.borrowed = p, true
		return
	}
	b.data = append(b.data, p...)
}

func (b *backlog) detach() {
	if b.borrowed && len(b.data) > 0 {
		b.data, b.borrowed = bytes.Clone(b.data), false
	}
}

func (b *backlog) discard() { b.data, b.outdated = nil, nil }

// beforeChange is called as the settings change from old to next.
func (b *backlog) beforeChange(old, next termios.Settings) {
	start := b.taken
	if len(b.outdated) > 0 {
		start = b.outdated[len(b.outdated)-1].end
	}
	if b.end() > start && withOutputOf(next, old) != next {
		b.outdated = append(b.outdated, outdatedRun{b.end(), old})
	}
}

// writeTo offers the discipline what lies before a position, and reports whether it took anything.
func (b *backlog) writeTo(d *ldisc.Discipline, barrier int64) bool {
	end := min(b.end(), barrier)
	if end <= b.taken {
		return false
	}
	now := d.Settings()
	under := now
	if len(b.outdated) > 0 {
		under, end = withOutputOf(now, b.outdated[0].settings), min(end, b.outdated[0].end)
	}
	if b.mapped && under.Flags.Has(termios.OPOST) {
		under = withoutKernelMaps(under)
	}
	if under != now {
		defer d.SetSettings(now)
		d.SetSettings(under)
	}
	n, _ := d.Write(b.data[:end-b.taken]) // its only error here is that it is full
	b.data, b.taken = b.data[n:], b.taken+int64(n)
	if len(b.outdated) > 0 && b.taken == b.outdated[0].end {
		b.outdated = b.outdated[1:]
	}
	return n > 0
}

// withoutKernelMaps returns s without the changes that a pty makes to output under OPOST.
func withoutKernelMaps(s termios.Settings) termios.Settings {
	s.Flags &^= termios.ONLCR | termios.OCRNL | termios.ONOCR | termios.OLCUC
	if s.Delays[termios.TABDLY] == termios.XTABS {
		s.Delays[termios.TABDLY] = 0
	}
	return s
}
