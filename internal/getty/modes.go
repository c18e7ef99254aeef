//go:build linux

package getty

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	upperCase = termios.IUCLC | termios.OLCUC | termios.XCASE
	// outputProcessing would change the banner.
	outputProcessing = termios.OLCUC | termios.OCRNL | termios.ONOCR | termios.ONLRET
	// inputProcessing would keep us from seeing what the terminal really sends.
	inputProcessing = termios.IGNBRK | termios.BRKINT | termios.PARMRK | termios.INLCR | termios.IGNCR | termios.ICRNL |
		termios.IUCLC | termios.IXON | termios.IXOFF | termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHONL
)

// baseModes returns the ordinary settings for l at this stage, before the typed
// name and applyFlags have changed them.
func (s *stage) baseModes(l *line) termios.Settings {
	m := l.found
	if !l.isDialect {
		m = ldisc.Linux.Defaults()
		m.Flags |= termios.HUPCL | l.found.Flags&(termios.IUTF8|termios.CLOCAL)
		if l.isConsole {
			m.Flags |= termios.BRKINT | termios.IMAXBEL
		} else {
			m.Flags |= termios.IXOFF
		}
		if s.options.noReset {
			wire.CopyHardware(&m, l.found)
			m.Flags.Set(termios.HUPCL, l.found.Flags.Has(termios.HUPCL))
		}
	}
	m.OutputSpeed = cmp.Or(s.out, l.found.OutputSpeed, 9600)
	m.InputSpeed = cmp.Or(s.in, m.OutputSpeed)
	if s.hasClass() {
		s.class.Apply(&m)
	}
	return m
}

// applyFlags applies --flow-control, --local-line and --stty, which override the
// class and what the typed name has shown.
func (s *stage) applyFlags(l *line, m termios.Settings) termios.Settings {
	if s.options.flowControl {
		m.Flags |= termios.CRTSCTS
	}
	if s.options.localLine != "auto" {
		m.Flags.Set(termios.CLOCAL, s.options.localLine == "always")
	}
	return s.options.stty.Apply(saved.Snapshot{Settings: m, Extended: l.isDialect}).Settings
}

// override applies what the class says of one phase, and reports whether it gives whole
// flag words.
func (s *stage) override(m *termios.Settings, phase gettytab.Phase) bool {
	found := s.class.Override(m, phase)
	if script, err := s.modeWords(phase); err == nil { // classProblem reports an error
		*m = script.Apply(saved.Snapshot{Settings: *m}).Settings
	}
	return found
}

func (s *stage) modeWords(phase gettytab.Phase) (words.Script, error) {
	return words.Parse(s.options.dialect, strings.Fields(s.class.ModeWords(phase)))
}

// classProblem names a part of the class that is ignored, or returns nil.
func (s *stage) classProblem() error {
	for phase := range gettytab.HandOver + 1 {
		if _, err := s.modeWords(phase); err != nil {
			return fmt.Errorf("class %s: ms or m%d: %w", s.class.Name, phase, err)
		}
	}
	return s.class.Unknown()
}

// promptModes are the settings for a phase in which getty does the editing.
func (s *stage) promptModes(l *line, phase gettytab.Phase) termios.Settings {
	m := s.loginModes(l, loginname.Name{Return: true})
	m.Flags &^= termios.ISTRIP
	if l.isDialect { // the banner needs the dialect's capitals and delays
		m.Flags &^= termios.ONLCR
	} else {
		m.Flags &^= outputProcessing
		clear(m.Delays[:])
	}
	s.override(&m, phase)
	m.Flags &^= inputProcessing
	m.Flags |= termios.CREAD
	m.Min, m.Time = 1, 0
	return m
}

// loginModes returns the settings for login, fitted to what the typing of the name
// has shown about the terminal.
func (s *stage) loginModes(l *line, name loginname.Name) termios.Settings {
	m := s.baseModes(l)
	explicit := s.override(&m, gettytab.HandOver)
	switch {
	case name.Return || s.class.Has("nl"):
		m.Flags |= termios.ICRNL | termios.ONLCR
	case !explicit && !l.isDialect:
		m.Flags &^= termios.ICRNL
	}
	if name.Erase != 0 {
		m.Chars[termios.VERASE] = termios.Char(name.Erase)
	}
	if name.Kill != 0 {
		m.Chars[termios.VKILL] = termios.Char(name.Kill)
	}
	if s.meansUpperCase(name) {
		m.Flags |= upperCase
	}
	if name.Parity != loginname.NoParity {
		m.DataBits, m.Flags = 7, m.Flags|termios.PARENB|termios.INPCK|termios.ISTRIP
		m.Flags.Set(termios.PARODD, name.Parity == loginname.OddParity)
	}
	if utf8.ValidString(name.Text) && utf8.RuneCountInString(name.Text) < len(name.Text) {
		m.Flags |= termios.IUTF8
	}
	if l.loopback.echoes() { // with ECHO, every character would go round for ever
		m.Flags &^= termios.ECHO
	}
	return s.applyFlags(l, m)
}

func (s *stage) meansUpperCase(name loginname.Name) bool {
	classDetects := s.hasClass() && !s.class.Has("lc")
	dialectDetects := s.options.hasDialect && s.options.dialect == ldisc.V7
	return name.Capitals && (s.options.detectCase || classDetects || dialectDetects)
}

// editorStyle returns the name editor's keys and behaviour, which follow the
// settings that login will have.
func (s *stage) editorStyle(l *line) loginname.Style {
	m := s.loginModes(l, loginname.Name{})
	key := func(c termios.Control) string {
		if b, ok := m.Chars[c].Byte(); ok {
			return string([]byte{b})
		}
		return ""
	}
	return loginname.Style{
		Erase: s.options.eraseChars + key(termios.VERASE), Kill: s.options.killChars + key(termios.VKILL),
		WordErase: key(termios.VWERASE), EOF: key(termios.VEOF),
		EightBit: s.options.eightBits || l.isConsole || s.class.Has("np"),
		SevenBit: m.Flags.Has(termios.ISTRIP) || m.DataBits < 8,
		HardCopy: m.Chars[termios.VERASE] == '#' && !m.Flags.Has(termios.ECHOE),
		Fold:     s.class.V7 || m.Flags.Has(termios.IUCLC),
		V7:       s.class.V7,
	}
}
