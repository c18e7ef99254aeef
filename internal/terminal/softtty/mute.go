//go:build linux

package softtty

import (
	"slices"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
)

// A muting keeps a password off the screen. We cannot answer the old requests of a
// process whose memory is closed to us, nor tell whether they were meant to turn echo
// off. So nothing is echoed while such a process is in the foreground.
type muting struct {
	processes []int // those that have made such a request, and lived at the last update
	muted     bool
}

func (m *muting) add(thread int) {
	if pid, err := proc.Leader(thread); err == nil && !slices.Contains(m.processes, pid) {
		m.processes = append(m.processes, pid)
	}
}

// update reports whether muted has changed.
func (m *muting) update(host *pty.Host) (changed bool) {
	before := m.muted
	m.muted = false
	m.processes = slices.DeleteFunc(m.processes, func(pid int) bool {
		p, err := proc.Read(pid)
		gone := err != nil || p.Exiting
		m.muted = m.muted || (!gone && p.Group == host.Foreground())
		return gone
	})
	return m.muted != before
}
