package outer

import (
	"bytes"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// keepTypeAhead collects finished lines while the terminal is still canonical.
// Afterwards, an end of file typed ahead would read as a NUL.
func (o *Side) keepTypeAhead() {
	s, err := termios.Get(o.in)
	k := o.Keyboard
	if k.eof = s.Chars[termios.VEOF]; err != nil || !s.Flags.Has(termios.ICANON) {
		return
	}
	var typed []byte
	for line := make([]byte, 4096); len(typed) < keyboardBuffer && poll.Now(k.fd, unix.POLLIN) == unix.POLLIN; {
		n, err := unix.Read(k.fd, line)
		if err != nil {
			break
		}
		typed = append(typed, line[:n]...)
		if eof, ok := k.eof.Byte(); ok && (n == 0 || !endsLine(s, line[n-1])) {
			typed = append(typed, eof)
		}
	}
	k.note(typed)
	k.pending = slices.Concat(k.pending, typed)
}

func endsLine(s termios.Settings, c byte) bool {
	return c == '\n' || termios.CharOf(c) == s.Chars[termios.VEOL] || termios.CharOf(c) == s.Chars[termios.VEOL2]
}

// GiveBack returns input that the command never read to the user's terminal, for
// the shell. If Linux forbids that, the input stays with us.
//
// A command can put text in its own queue, and must not get it into the shell's.
// So unread counts only if it is the last thing that the user typed, as edited
// under the command's settings s.
func (o *Side) GiveBack(unread []byte, s termios.Settings) {
	k, modes := o.Keyboard, *o.saved
	k.ready = poll.Now(k.fd, unix.POLLIN)
	_ = k.Fill()
	passedOn := k.recent[:max(0, len(k.recent)-len(k.pending))]
	if eof, ok := s.Chars[termios.VEOF].Byte(); ok && s.Flags.Has(termios.ICANON) && slices.Contains(passedOn, eof) {
		unread = bytes.ReplaceAll(unread, []byte{0}, []byte{eof})
	}
	if bytes.HasSuffix(asEdited(passedOn, s), asEdited(unread, s)) {
		k.PutBack(unread)
	}
	port, err := hw.NewPort(o.in)
	if err != nil || len(k.pending) == 0 {
		return
	}
	modes.Lflag &^= unix.ECHO | unix.ECHONL | unix.ISIG // it has been shown once
	if o.restoreInput(modes) == nil && port.SimulateInput(k.pending) == nil {
		k.pending, k.recent = nil, nil
	}
}

// asEdited returns the text that typing gives in canonical mode.
func asEdited(typed []byte, s termios.Settings) (text []byte) {
	s.Flags = s.Flags&(termios.IEXTEN|termios.IUTF8|termios.IXON) | termios.CREAD | termios.ICANON | termios.ICRNL
	d, line := ldisc.New(ldisc.Linux, s), make([]byte, keyboardLow)
	for len(typed) > 0 {
		n, _ := d.Receive(typed) // a line at most
		if typed = typed[n:]; len(typed) == 0 {
			d.FinishLine()
		}
		n, _ = d.Read(line)
		text = append(text, line[:n]...)
	}
	return text
}
