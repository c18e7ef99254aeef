package softtty

import (
	"bytes"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A kernel processes output as it is written. Ours may still be in the pty when
// the settings change, and may be held there for any time. So before a change it
// is fetched, and later it is processed under the settings that it was written
// under.
type backlog struct {
	written  []byte // read from the master, and not yet taken by the discipline
	absorbed int64  // how much the discipline has taken in all
	eras     []era
}

// An era is output that was written under settings that have been replaced.
type era struct {
	end      int64 // the value of absorbed when it is over
	settings termios.Settings
}

// withOutputOf returns s with the output processing of old.
func withOutputOf(s, old termios.Settings) termios.Settings {
	const flags = termios.OPOST | termios.ONLCR | termios.OCRNL | termios.ONOCR | termios.ONLRET | termios.ONOEOT |
		termios.OLCUC | termios.XCASE | termios.TILDE | termios.OFILL | termios.OFDEL
	s.Flags, s.Delays = s.Flags&^flags|old.Flags&flags, old.Delays
	return s
}

// fetchWritten empties the pty, unless the backlog is too long already, and
// reports whether it has.
func (t *Terminal) fetchWritten() bool {
	if t.masterEmpty || len(t.written) >= pty.Capacity {
		return t.masterEmpty
	}
	for t.written = bytes.Clone(t.written); !t.masterEmpty && len(t.written) < pty.Capacity; {
		data, err := t.readMaster(pty.QueueSize)
		if err != nil { // which Pump will meet too
			return false
		}
		t.written = append(t.written, data...)
	}
	return t.masterEmpty
}

// endEra is called as the settings change from old to next.
func (b *backlog) endEra(old, next termios.Settings) {
	start, end := b.absorbed, b.absorbed+int64(len(b.written))
	if len(b.eras) > 0 {
		start = b.eras[len(b.eras)-1].end
	}
	if end > start && withOutputOf(next, old) != next {
		b.eras = append(b.eras, era{end, old})
	}
}

// writeBacklog reports whether the discipline took any of it.
func (t *Terminal) writeBacklog() bool {
	p := t.written
	if len(t.eras) > 0 {
		now := t.ldisc.Settings()
		defer t.ldisc.SetSettings(now)
		t.ldisc.SetSettings(withOutputOf(now, t.eras[0].settings))
		p = p[:t.eras[0].end-t.absorbed]
	}
	n, _ := t.ldisc.Write(p)
	t.written, t.absorbed = t.written[n:], t.absorbed+int64(n)
	if len(t.eras) > 0 && n == len(p) {
		t.eras = t.eras[1:]
	}
	return n > 0
}
