package plaintty

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

const (
	// stampWait bounds the wait for a read that has emptied the queue to return. Its
	// stamp must not land after the next line has gone in.
	stampWait = 20 * time.Millisecond
	// soonestStampLook is the first interval between looks, which then doubles.
	soonestStampLook = 20 * time.Microsecond
)

// A rescue keeps a copy of the line in the pty's queue until that has been read.
//
// A program that asks for a password first discards what was typed too early.
// Piped input is not early by mistake, so a line that went that way is sent again.
type rescue struct {
	host *pty.Host
	now  func() time.Time
	// everyReadStamps says that a read of /dev/tty leaves a stamp too.
	everyReadStamps bool

	line        []byte
	resent      bool      // the last line to be judged was sent again
	stampOwed   bool      // the last line's stamp may have landed since, and pass for this one's
	mayHaveLost bool      // a line that may have been flushed was not sent again
	emptiedAt   time.Time // when the queue was first seen empty, or zero
	recheckAt   time.Time // when to call judge again, or zero
}

func (r *rescue) holdsLine() bool { return len(r.line) > 0 }

func (r *rescue) remember(line []byte) {
	r.line = append(r.line[:0], line...)
	r.host.ClearReadStamp()
}

// judge is called when the queue has been seen empty, and is told whether the program
// has flushed it. It returns the line if that is to be sent again. It may be too early
// to know.
func (r *rescue) judge(flushed bool) (lost []byte, known bool) {
	r.recheckAt = time.Time{}
	switch {
	case r.host.HasReadStamp():
		r.mayHaveLost = r.mayHaveLost || (flushed && r.stampOwed)
		r.resent, r.stampOwed = false, false
	case flushed:
		// Where the stamp can be missing, a line must not come back for ever.
		r.resent = !r.resent || r.everyReadStamps
		if r.resent {
			lost = r.line
		} else {
			r.mayHaveLost = true
		}
	case !r.everyReadStamps:
		r.resent = false
	case r.awaitsStamp():
		return nil, false
	default:
		r.stampOwed = true
	}
	r.line, r.emptiedAt = r.line[:0], time.Time{}
	return lost, true
}

// awaitsStamp reports whether to look again, and if so sets recheckAt.
func (r *rescue) awaitsStamp() bool {
	now := r.now()
	if r.emptiedAt.IsZero() {
		r.emptiedAt = now
	}
	waited := now.Sub(r.emptiedAt)
	if waited >= stampWait {
		return false
	}
	r.recheckAt = now.Add(max(soonestStampLook, waited))
	return true
}
