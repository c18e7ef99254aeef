package plaintty

import (
	"time"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// readerWait bounds the wait for a safe moment to change the pty's settings.
const readerWait = 200 * time.Millisecond

// ptyModes are the pty's settings, which the program and we both change. One setting
// cannot be changed without writing all, so we write only over settings that we have
// just seen, and if possible while the program is asleep.
type ptyModes struct {
	host    *pty.Host
	lookout *pty.Lookout

	current termios.Settings // as last seen or set
	steady  int              // the bytes fed since the program last changed them
	// everChanged says that this is a program that changes its modes.
	everChanged bool
	// news is what the program has done since the feed last cleared it.
	news pty.Status
}

func (m *ptyModes) canonical() bool { return m.current.Flags.Has(termios.ICANON) }

func (m *ptyModes) note(status pty.Status) {
	m.news |= status
	m.everChanged = m.everChanged || status&pty.SettingsChanged != 0
}

// collectNews asks the pty what the program has done, without waiting for poll to say.
func (m *ptyModes) collectNews() error {
	_, status, err := m.host.Output.Read(0)
	m.note(status)
	return err
}

func (m *ptyModes) refresh() error {
	now, err := termios.Get(m.host.Master)
	if now != m.current {
		m.current, m.steady = now, 0
	}
	return err
}

// changeWhenSafe reports whether the pty has the settings. If not, the lookout has
// the loop come round again.
func (m *ptyModes) changeWhenSafe(next termios.Settings) (bool, error) {
	if next == m.current {
		return true, nil
	}
	if waiter := m.lookout.Look(); waiter == pty.Nobody && m.lookout.Waited() < readerWait {
		return false, nil
	}
	return m.change(next)
}

// change gives up, and has the loop come round again, if the program has just
// changed the settings itself.
func (m *ptyModes) change(next termios.Settings) (bool, error) {
	linux, err := termios.GetLinux(m.host.Master)
	if err != nil || termios.FromLinux(&linux) != m.current {
		m.lookout.LookAgainNow()
		return false, err
	}
	termios.ToLinux(next, &linux)
	m.current = next
	if err := termios.SetLinux(m.host.Master, termios.Now, &linux); err != nil {
		return false, err
	}
	m.news = 0
	_, _, err = m.host.Output.Read(0) // the news of our own change
	return err == nil, err
}
