package outer

import (
	"bytes"
	"os"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// collectTypeAhead reads the finished lines while the terminal is still canonical.
// Afterwards, an end of file that was typed ahead would read as a NUL.
func (t *keyTerminal) collectTypeAhead() {
	s, err := termios.Get(os.Stdin)
	t.source.eofKey = s.Chars[termios.VEOF]
	if err != nil || !s.Flags.Has(termios.ICANON) {
		return
	}
	var typed []byte
	line := make([]byte, keyboardLow)
	for len(typed) < keyboardBuffer && poll.Now(t.source.fd, unix.POLLIN) == unix.POLLIN {
		n, err := unix.Read(t.source.fd, line)
		if err != nil {
			break
		}
		typed = append(typed, line[:n]...)
		if eof, ok := t.source.eofKey.Byte(); ok && (n == 0 || !endsLine(s, line[n-1])) {
			typed = append(typed, eof)
		}
	}
	t.source.remember(typed)
	t.keyboard.Total += int64(len(typed))
	t.keyboard.pending = slices.Concat(t.keyboard.pending, typed)
}

func endsLine(s termios.Settings, c byte) bool {
	return c == '\n' || termios.CharOf(c) == s.Chars[termios.VEOL] || termios.CharOf(c) == s.Chars[termios.VEOL2]
}

// TypedRecently reports whether key is among the last that the user has typed.
func (s *Side) TypedRecently(key byte) bool {
	return s.keys != nil && slices.Contains(s.keys.source.recent, key)
}

// GiveBack returns input that the command never read to the user's terminal, for
// the shell. If we have that terminal, it calls takeUnread, whose input was edited
// under the command's settings. If Linux forbids TIOCSTI, the input stays with us.
func (s *Side) GiveBack(takeUnread func() []byte, commands termios.Settings) {
	if s.keys != nil && s.keys.saved != nil {
		s.keys.giveBack(takeUnread(), commands)
	}
}

// giveBack counts unread only if it is the last thing that the user typed. A command
// can put text in its own queue, and must not get it into the shell's.
func (t *keyTerminal) giveBack(unread []byte, s termios.Settings) {
	k := t.keyboard
	k.ready = poll.Now(t.source.fd, unix.POLLIN)
	_ = k.Fill() // a terminal that has hung up takes nothing back
	passedOn := t.source.recent[:max(0, len(t.source.recent)-len(k.pending))]
	if eof, ok := s.Chars[termios.VEOF].Byte(); ok && s.Flags.Has(termios.ICANON) && slices.Contains(passedOn, eof) {
		unread = bytes.ReplaceAll(unread, []byte{0}, []byte{eof})
	}
	if bytes.HasSuffix(asEdited(passedOn, s), asEdited(unread, s)) {
		k.PutBack(unread)
	}
	port, err := hw.NewPort(os.Stdin)
	if err != nil || len(k.pending) == 0 {
		return
	}
	silent := *t.saved
	silent.Lflag &^= unix.ECHO | unix.ECHONL | unix.ISIG // the text has been shown once
	if err := restoreInput(silent); err != nil {
		return
	}
	if err := port.SimulateInput(k.pending); err == nil {
		k.pending, t.source.recent = nil, nil
	}
}

// asEdited returns the text that typing gives in canonical mode.
func asEdited(typed []byte, s termios.Settings) (text []byte) {
	s.Flags = s.Flags&(termios.IEXTEN|termios.IUTF8|termios.IXON) | termios.CREAD | termios.ICANON | termios.ICRNL
	d, line := ldisc.New(ldisc.Linux, s), make([]byte, keyboardLow)
	for len(typed) > 0 {
		n, _ := d.Receive(typed) // a line at most
		typed = typed[n:]
		if len(typed) == 0 {
			d.FinishLine()
		}
		n, _ = d.Read(line)
		text = append(text, line[:n]...)
	}
	return text
}
