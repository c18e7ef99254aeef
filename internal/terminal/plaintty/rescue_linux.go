package plaintty

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

// A program that asks for a password first discards what was typed too early.
// Piped input is not early by mistake, so a line that went that way is sent again.
type rescue struct {
	line      []byte // the portion in the queue, if it can be sent again
	rescued   bool   // it has been, once
	emptiedAt time.Time
	recheckAt time.Time
}

// stampWait bounds the wait for a read that has emptied the queue to return. Its
// stamp must not land after the next line has gone in.
const stampWait = 20 * time.Millisecond

func (t *Terminal) remember(line []byte) {
	if t.steady < steadyAfter {
		t.line = append(t.line, line...)
		t.host.ClearReadStamp()
	}
}

// rescueIfFlushed is called when the queue has been seen empty. It reports
// whether it could tell why.
func (t *Terminal) rescueIfFlushed() (settled bool, err error) {
	if t.recheckAt = (time.Time{}); len(t.line) == 0 {
		return true, nil
	}
	if _, err := t.readMaster(0); err != nil {
		return false, err
	}
	switch now := time.Now(); {
	case t.host.HasReadStamp():
		t.rescued = false
	case t.status&pty.InputFlushed != 0:
		// Where the stamp can be missing, a line must not come back for ever.
		if t.rescued = !t.rescued || pty.StampsEveryRead(); t.rescued {
			t.keyboard.PutBack(t.line)
		}
	case !pty.StampsEveryRead():
		t.rescued = false
	case t.emptiedAt.IsZero() || now.Sub(t.emptiedAt) < stampWait:
		if t.emptiedAt.IsZero() {
			t.emptiedAt = now
		}
		t.recheckAt = now.Add(max(20*time.Microsecond, now.Sub(t.emptiedAt)))
		return false, nil
	}
	t.line, t.emptiedAt = t.line[:0], time.Time{}
	return true, nil
}
