package access

import "github.com/ttykit/ttykit/internal/sys/proc"

// A Pty is one of our own terminals. Requests on it are carried out through our
// own descriptors, so here the kernel checks nothing for us.
type Pty interface {
	// Session returns the session that it controls, or 0.
	Session() int
	// EverRevoked reports whether its openings have been revoked at any time.
	EverRevoked() bool
	// IsOpenAs reports whether fd, a live terminal, is this one.
	IsOpenAs(fd int) bool
}

// Bind reports whether the descriptor is an opening of pty, whose slave is the
// given node. If it is, the later questions are answered for that terminal.
func (d *Descriptor) Bind(pty Pty, slave Node) bool {
	if d.node != slave && !d.isDevTTYFor(pty, slave) {
		return false
	}
	d.own = pty
	return true
}

// isInSessionOf is false for a session that was made outside our PID namespace. Its id is 0,
// as is that of a pty's session when it has none.
func isInSessionOf(pty Pty, p proc.Process) bool { return p.Session != 0 && p.Session == pty.Session() }

// isDevTTYFor does not trust the device number alone, since anyone can mount a
// devpts and make a pty with the number of ours.
func (d *Descriptor) isDevTTYFor(pty Pty, slave Node) bool {
	if !d.node.IsDevTTY() || d.Number() != slave.number {
		return false
	}
	caller, err := proc.Read(d.Call.Thread)
	if err == nil && caller.Terminal == slave.number && isInSessionOf(pty, caller) {
		return d.Call.Waiting() // it could open our terminal as /dev/tty in any case
	}
	return d.borrowed() && pty.IsOpenAs(d.fd)
}
