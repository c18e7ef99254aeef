package softtty

import (
	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A mirror keeps the pty's own settings as close to ours as they can be, for those
// who see them without being trapped: a process outside the session, or one whose
// memory we may not read. Whatever the pty has that differs from real is their doing.
type mirror struct {
	host *pty.Host
	// public says that the pty is a port's, which processes outside are meant to open.
	public bool
	// mapsOutput leaves Linux's output processing to the pty. An outsider then sees those
	// settings as they are, and each of its writes is processed under the right ones.
	mapsOutput bool

	wanted termios.Settings // as we last set them
	real   termios.Settings // as the kernel took them
	// letThrough says that a call has been left to the kernel, and unattended that the
	// leader may be doing that just now.
	letThrough, unattended bool
	// maybeRevoked is not 0 when poll has found our own opening hung up.
	maybeRevoked int16
	// causedNews says that the pty has yet to report our own last change.
	causedNews bool
}

func (m *mirror) watch(set *poll.Set)   { m.host.WatchRevocation(set, &m.maybeRevoked) }
func (m *mirror) forgetRevocation()     { m.maybeRevoked = 0 }
func (m *mirror) noteCallLetThrough()   { m.letThrough = true }
func (m *mirror) setUnattended(on bool) { m.unattended = on }

// takeNews is called when the pty reports a change, and says whether that may be our own.
func (m *mirror) takeNews() (ours bool) {
	ours, m.causedNews = m.causedNews, false
	return ours
}

// exposed reports whether a program may have seen the pty's settings.
func (m *mirror) exposed() bool { return m.public || m.letThrough || m.unattended }

// settingsFor returns what the pty needs in order to carry bytes for a discipline
// whose settings are s. appliesMin says that we see to MIN and TIME, and lastByte
// ends the input that is being handed over.
func (m *mirror) settingsFor(s termios.Settings, appliesMin bool, lastByte termios.Char) termios.Settings {
	s.Flags = s.Flags&^(termios.FLUSHO|termios.PENDIN) | termios.EXTPROC
	// The kernel does these even under EXTPROC. An outsider must see them to turn them off,
	// and doing them twice harms only the marks of PARMRK and the capitals of XCASE.
	if !m.public || s.Flags&(termios.PARMRK|termios.XCASE) != 0 {
		s.Flags &^= termios.ISTRIP | termios.IUCLC
	}
	switch {
	case m.mapsOutput:
	case m.exposed(): // OPOST alone only costs time, and it lets us see the program turn it off
		s = withoutKernelMaps(s)
	default:
		s.Flags &^= termios.OPOST
	}
	if appliesMin { // under EXTPROC, a canonical read is just one with MIN 1
		s.Flags |= termios.ICANON
	}
	if s.Flags.Has(termios.ICANON) {
		s.Min = min(s.Min, 1) // poll would wait for MIN bytes
		// A literal VEOF that is read last and alone would pass for an end of file.
		if eof, _ := s.Chars[termios.VEOF].Byte(); lastByte == termios.CharOf(eof) {
			s.Chars[termios.VEOF] = termios.Char(^eof)
		}
	}
	return s
}

// write sets the pty. linux supplies the bits that Settings has no name for.
func (m *mirror) write(s termios.Settings, linux unix.Termios) error {
	termios.ToLinux(s, &linux)
	// real is what any pty makes of them. To read them back would risk taking another's
	// change for our own.
	m.wanted, m.real = s, termios.FromLinux(&linux)
	m.real.DataBits, m.causedNews = 8, true
	m.real.Flags = m.real.Flags&^termios.PARENB | termios.CREAD
	return termios.SetLinux(m.host.Master, termios.Now, &linux)
}

// writeIfDifferent sets the pty only if it must be, for whoever has just changed
// it may be changing it again.
func (m *mirror) writeIfDifferent(s termios.Settings, linux unix.Termios) error {
	encoded := linux
	termios.ToLinux(s, &encoded)
	if termios.FromLinux(&encoded) != m.real {
		return m.write(s, linux)
	}
	m.wanted = s
	return nil
}

// An outsideChange is what somebody else has done to the pty.
type outsideChange struct {
	// revoked says that its openings were revoked, and its settings and input lost.
	revoked bool
	// found says that its settings went from before to after.
	found         bool
	before, after termios.Settings
}

// read returns what has been done to the pty since we last set or read it.
func (m *mirror) read() (outsideChange, error) {
	now, err := termios.Get(m.host.Master)
	if err != nil || (now == m.real && m.maybeRevoked == 0) {
		return outsideChange{}, err
	}
	m.maybeRevoked = 0
	if revoked, err := m.host.Reopen(); revoked {
		return outsideChange{revoked: true}, err
	}
	change := outsideChange{found: true, before: m.real, after: now}
	change.before.Flags.Set(termios.EXTPROC, now.Flags.Has(termios.EXTPROC)) // which is ours, and no setting of theirs
	m.real, m.wanted = now, now
	return change, nil
}
