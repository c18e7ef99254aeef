package outer

import (
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A keyTerminal is a terminal on stdin.
type keyTerminal struct {
	source   terminalSource
	keyboard *Keyboard
	saved    *unix.Termios           // its settings before we changed them, or nil if we have not
	hardware func(*termios.Settings) // the last edit given to Configure
}

func newKeyTerminal(now func() time.Time) *keyTerminal {
	fd, _ := reopen(unix.Stdin, unix.O_RDONLY) // another process may take what poll has promised us
	t := &keyTerminal{source: terminalSource{fd: fd, now: now}}
	t.keyboard = &Keyboard{source: &t.source, buf: make([]byte, keyboardBuffer)}
	return t
}

func (t *keyTerminal) file() *os.File { return os.Stdin }
func (t *keyTerminal) forget()        { t.saved = nil }

func (t *keyTerminal) take() error {
	t.collectTypeAhead()
	if t.saved == nil {
		settings, err := termios.GetLinux(os.Stdin)
		if err != nil {
			return err
		}
		t.saved = &settings
	}
	return change(os.Stdin, t.makeRaw)
}

// makeRaw leaves speed and framing, which belong to the line.
func (t *keyTerminal) makeRaw(s *termios.Settings) {
	s.Flags &^= termios.BRKINT | termios.PARMRK | termios.ISTRIP | termios.INLCR | termios.IGNCR |
		termios.ICRNL | termios.IXON | termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHONL
	s.Min, s.Time = 1, 0
	if t.hardware != nil {
		t.hardware(s)
	}
}

func (t *keyTerminal) restore() error {
	if t.saved == nil {
		return nil
	}
	return restoreInput(*t.saved)
}

// restoreInput allows for another program on the terminal, such as a second
// ptyrun, whose raw mode we may have saved as the user's. If that program has put
// the user's settings back since, they stay.
func restoreInput(saved unix.Termios) error {
	now, err := termios.GetLinux(os.Stdin)
	restoredByAnother := saved.Lflag&unix.ICANON == 0 && now.Lflag&unix.ICANON != 0
	if err != nil || restoredByAnother {
		return err
	}
	saved.Oflag = saved.Oflag&^unix.OPOST | now.Oflag&unix.OPOST
	return termios.SetLinux(os.Stdin, termios.Now, &saved)
}

// A screenTerminal is a terminal on stdout.
type screenTerminal struct {
	wantsRaw bool
	madeRaw  bool // we have turned its OPOST off
}

func (t *screenTerminal) file() *os.File { return os.Stdout }
func (t *screenTerminal) forget()        { t.madeRaw = false }

func (t *screenTerminal) take() error {
	if !t.wantsRaw {
		return nil
	}
	return change(os.Stdout, func(s *termios.Settings) {
		t.madeRaw = t.madeRaw || s.Flags.Has(termios.OPOST)
		s.Flags &^= termios.OPOST
	})
}

func (t *screenTerminal) restore() error {
	if !t.madeRaw {
		return nil
	}
	return change(os.Stdout, func(s *termios.Settings) { s.Flags |= termios.OPOST })
}

// change edits a terminal's settings, and keeps the bits that Settings has no name for.
func change(f *os.File, edit func(*termios.Settings)) error {
	t, err := termios.GetLinux(f)
	if err != nil {
		return err
	}
	s := termios.FromLinux(&t)
	edit(&s)
	termios.ToLinux(s, &t)
	return termios.SetLinux(f, termios.Now, &t)
}
