package relay

import (
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
)

// The interval between looks for a writer grows with the wait, between these bounds.
const (
	soonestWriterLook = time.Millisecond
	latestWriterLook  = time.Second
)

// A brokenPipe makes a pty act as a pipe whose reader has left: a process that writes to
// it gets SIGPIPE, and any other is left alone. The pty's writers are held, so each
// sleeps in its write, where /proc shows it.
//
// One write cannot be made to fail by itself. So if SIGPIPE will not end a writer, the
// pty must be hung up, and then every write fails.
type brokenPipe struct {
	host *pty.Host
	now  func() time.Time

	since  time.Time // when the reader left, or a writer was last found; zero while there is a reader
	lookAt time.Time
	// eluded says that at the last look a writer slept, and was none that we could see.
	eluded bool
}

// follow is told whether the reader has left. A FIFO can get another.
func (b *brokenPipe) follow(left bool) {
	switch {
	case !left:
		b.since, b.lookAt = time.Time{}, time.Time{}
	case b.since.IsZero():
		b.since, b.lookAt = b.now(), b.now()
	}
	b.host.HoldWriters(pty.ReaderLeft, left)
}

func (b *brokenPipe) watch(set *poll.Set) { set.Until(b.lookAt) }

func (b *brokenPipe) isDue() bool { return !b.lookAt.IsZero() && !b.now().Before(b.lookAt) }

// endWriters signals those of the job that are writing, and reports whether the pty must be
// hung up.
func (b *brokenPipe) endWriters(job []proc.Process) (mustHangUp bool) {
	name, found, unsettled := b.host.Slave.Name(), false, false
	for _, p := range job {
		for _, thread := range p.Writers(name) {
			found, b.since = true, b.now()
			mustHangUp = mustHangUp || proc.Survives(thread, unix.SIGPIPE)
			_ = unix.Tgkill(p.ID, thread, unix.SIGPIPE)
		}
		mustHangUp = mustHangUp || p.HoldsNonBlocking(name) || p.PollsForRoom(name) // and so would never write
		unsettled = unsettled || (p.IsBusy() && p.MayHold(name))                    // it may be in a write, and waiting for a processor
	}
	eludedBefore := b.eluded
	b.eluded = !found && !unsettled && b.host.HasSleepingWriter()
	if b.eluded {
		b.since = b.now()
	}
	b.lookAt = b.now().Add(min(soonestWriterLook+b.now().Sub(b.since)/4, latestWriterLook))
	return mustHangUp || (b.eluded && eludedBefore)
}
