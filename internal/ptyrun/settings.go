//go:build linux

package ptyrun

import (
	"cmp"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	framing = termios.PARENB | termios.PARODD | termios.CMSPAR
	// outputMaps and inputMaps change or act on the bytes that pass.
	outputMaps = termios.ONLCR | termios.OCRNL | termios.ONOCR | termios.OLCUC
	inputMaps  = termios.ICRNL | termios.INLCR | termios.IGNCR | termios.ISTRIP | termios.IUCLC | termios.PARMRK |
		termios.IXON | termios.ECHO | termios.ECHONL
)

var editingKeys = [...]termios.Control{termios.VERASE, termios.VKILL, termios.VWERASE, termios.VREPRINT, termios.VEOL, termios.VEOL2}

// A start is how a terminal begins, and what --stty has had to say about it.
type start struct {
	saved.Snapshot
	askedSize   termios.Size
	askedHangUp bool
	// editsPipe says that it wants the kernel to process piped input.
	editsPipe bool
}

// ownDialect returns that of the command's own terminal.
func (o Options) ownDialect() ldisc.Dialect {
	if !o.Soft {
		return ldisc.Linux
	}
	return o.Dialect
}

func (a *assembly) startingState(keyboard *outer.Keyboard, screen *outer.Screen) (st start) {
	base := a.inherited()
	if keyboard.Piped() {
		base.Flags &^= termios.ECHO | termios.ECHONL
		base.Flags |= termios.ICANON
	}
	if !screen.IsTerminal() {
		base.Flags &^= outputMaps
		if a.ownDialect() == ldisc.Linux {
			base.Delays = ldisc.Linux.Defaults().Delays
		}
	}
	// Applied to empty settings, the words leave just what they ask for.
	asked := a.Stty.Apply(saved.Snapshot{})
	st.askedSize, st.askedHangUp = asked.Size, asked.Flags.Has(termios.HUPCL)
	if keyboard.Piped() && !a.Soft {
		base.Flags &^= inputMaps
		st.editsPipe = asked.Flags&(inputMaps|termios.ISIG) != 0
		for _, key := range editingKeys {
			st.editsPipe = st.editsPipe || asked.Chars[key] != termios.Disabled
		}
	}
	if st.editsPipe { // then it gets just the processing that it names
		base.Flags &^= termios.ISIG
		for _, key := range editingKeys {
			base.Chars[key] = termios.Disabled
		}
	}
	st.Snapshot = a.Stty.Apply(base)
	// Even with nothing to do, the kernel's output processing is slow.
	if !a.Soft && !screen.IsTerminal() && !asked.Flags.Has(termios.OPOST) &&
		st.Flags&outputMaps == 0 && st.Delays[termios.TABDLY] != termios.XTABS {
		st.Flags &^= termios.OPOST
	}
	return st
}

// inherited returns the dialect's defaults, or for Linux the settings of the
// user's terminal, with what the options say of the line.
func (a *assembly) inherited() saved.Snapshot {
	user := a.relay.Outer
	s := saved.Snapshot{Settings: a.ownDialect().Defaults(), Extended: a.Soft}
	if terminal := user.Terminal(); terminal != nil {
		theirs, err := termios.Get(terminal)
		// Another job's raw mode, such as the shell's or a pager's, is not the user's choice.
		usersChoice := theirs.Flags.Has(termios.ICANON) || (user.ReadsKeys() && !user.InBackground())
		switch {
		case err != nil:
		case a.ownDialect() == ldisc.Linux && usersChoice:
			s.Settings = theirs
			s.Flags &^= termios.EXTPROC | termios.FLUSHO | termios.PENDIN
		case user.Port() != nil:
			wire.CopyHardware(&s.Settings, theirs)
		}
		s.Size, _ = termios.GetSize(terminal)
	}
	if s.Size.Rows == 0 || s.Size.Columns == 0 {
		s.Size = termios.Size{Rows: 24, Columns: 80}
	}
	s.Size = cmp.Or(a.Size, s.Size)
	if !a.Soft { // all that a pty can be
		s.DataBits, s.Flags = 8, s.Flags&^termios.PARENB|termios.CREAD
	}
	if a.Baud != 0 {
		s.InputSpeed, s.OutputSpeed = a.Baud, a.Baud
	}
	if a.Parity != 0 {
		s.DataBits, s.Flags = 7, s.Flags&^framing|a.Parity|termios.INPCK
	}
	return s
}
