package softtty

import (
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// We cannot answer the old requests of a process whose memory is closed to us,
// nor tell whether they were meant to hide a password. So nothing is echoed while
// that process is in the foreground, until somebody turns echo on in a way that
// we can see.
type muting struct {
	mutedFor int // a process, or 0
	muted    bool
}

func (t *Terminal) muteFor(thread int) {
	t.mutedFor, _ = proc.Leader(thread)
	t.updateMuting()
}

// updateMuting is called before anything is typed.
func (t *Terminal) updateMuting() {
	if t.mutedFor == 0 {
		return
	}
	p, err := proc.Read(t.mutedFor)
	if err != nil || p.Exiting {
		t.mutedFor = 0
	}
	if muted := t.mutedFor != 0 && p.Group == t.host.Foreground(); muted != t.muted {
		t.muted = muted
		t.ldisc.SetSettings(t.effective())
	}
}

// noteEcho is told of each change of the settings that programs see.
func (m *muting) noteEcho(old, next termios.Settings) {
	if !old.Flags.Has(termios.ECHO) && next.Flags.Has(termios.ECHO) {
		*m = muting{}
	}
}
