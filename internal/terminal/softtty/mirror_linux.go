package softtty

import (
	"errors"

	"github.com/ttykit/ttykit/pkg/termios"
)

// The pty's own settings stay as close to ours as they can, for those who see
// them without being trapped: a process outside the session, or one whose
// memory we may not read. What those change is folded into ours.
type mirror struct {
	wanted termios.Settings // as we last set them
	real   termios.Settings // as the kernel took them
	// lastByte ends what is being handed over.
	lastByte termios.Char
	// exposed says that a program has been let through to the kernel.
	exposed bool
	revoked int16
}

func (t *Terminal) realSettings() termios.Settings {
	s := t.ldisc.Settings()
	s.Flags = s.Flags&^(termios.FLUSHO|termios.PENDIN) | termios.EXTPROC
	// The kernel would do these even under EXTPROC.
	s.Flags &^= termios.ISTRIP | termios.IUCLC
	if t.exposed { // alone it does nothing but cost time, and it can be seen to go off
		s.Flags &^= termios.ONLCR | termios.OCRNL | termios.ONOCR | termios.OLCUC
		s.Delays[termios.TABDLY] = 0
	} else {
		s.Flags &^= termios.OPOST
	}
	if t.appliesMin(s) { // under EXTPROC, a canonical read is just one with MIN 1
		s.Flags |= termios.ICANON
	}
	if s.Flags.Has(termios.ICANON) {
		s.Min = min(s.Min, 1) // poll would wait for MIN bytes
		// A literal VEOF that is read last and alone would pass for an end of file.
		if eof, _ := s.Chars[termios.VEOF].Byte(); t.lastByte == termios.CharOf(eof) {
			s.Chars[termios.VEOF] = termios.Char(^eof)
		}
	}
	return s
}

// reflect brings the pty's settings into line with ours.
func (t *Terminal) reflect() error {
	t.wanted = t.realSettings()
	linux := t.modes.Linux()
	termios.ToLinux(t.wanted, &linux)
	err := termios.SetLinux(t.host.Master, termios.Now, &linux)
	// What any pty makes of them. To read them back would risk taking another's
	// change for our own.
	t.real = termios.FromLinux(&linux)
	t.real.DataBits = 8
	t.real.Flags = t.real.Flags&^termios.PARENB | termios.CREAD
	return err
}

func (t *Terminal) reflectIfStale() error {
	if t.realSettings() == t.wanted {
		return nil
	}
	if err := t.foldIn(); err != nil {
		return err
	}
	return t.reflect()
}

// foldIn adopts changes that reached the pty without passing through us.
func (t *Terminal) foldIn() error {
	now, err := termios.Get(t.host.Master)
	if err != nil || now == t.real && t.revoked == 0 {
		return err
	}
	t.revoked = 0
	if revoked, err := t.host.Reopen(); revoked { // the kernel's reset is no choice of the program's
		t.ldisc.FlushInput()
		t.handed, t.handedEOF = 0, false
		return errors.Join(err, t.reflect())
	}
	before := t.real
	before.Flags.Set(termios.EXTPROC, now.Flags.Has(termios.EXTPROC))
	t.modes.Patch(before, now)
	t.real, t.wanted = now, now
	if !now.Flags.Has(termios.EXTPROC) { // the queue cannot be taken back without it
		if err := t.reflect(); err != nil {
			return err
		}
	}
	if err := t.adopt(); err != nil {
		return err
	}
	// Set the pty only if it must be, for the program may be changing it again.
	linux := t.modes.Linux()
	termios.ToLinux(t.realSettings(), &linux)
	if termios.FromLinux(&linux) == t.real {
		t.wanted = t.realSettings()
		return nil
	}
	return t.reflect()
}
