package relay

import (
	"os"
	"runtime"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/poll"
	"github.com/ttykit/ttykit/internal/sigstate"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Outer is the user's side: our standard descriptors, any of which may be a
// terminal.
type Outer struct {
	Keyboard *Keyboard
	Screen   *Screen

	// ExactOutput turns off the output processing of a terminal on stdout even
	// when stdin is not one.
	ExactOutput bool

	in, out *os.File // stdin and stdout, if terminals
	saved   []savedModes
	taken   bool
}

type savedModes struct {
	file  *os.File
	modes unix.Termios
}

// NewOuter looks at the standard descriptors, and changes nothing yet.
func NewOuter() *Outer {
	o := &Outer{in: ifTerminal(os.Stdin), out: ifTerminal(os.Stdout)}
	o.Keyboard = newKeyboard(0, o.in != nil)
	o.Screen = newScreen(1, "standard output")
	return o
}

func ifTerminal(f *os.File) *os.File {
	if _, err := termios.GetLinux(f); err != nil {
		return nil
	}
	return f
}

// ShowsOutput reports whether stdout is a terminal.
func (o *Outer) ShowsOutput() bool { return o.out != nil }

// Terminal returns the first standard descriptor that is a terminal, or nil.
func (o *Outer) Terminal() *os.File {
	switch {
	case o.in != nil:
		return o.in
	case o.out != nil:
		return o.out
	}
	return ifTerminal(os.Stderr)
}

// inBackground reports whether fd is our controlling terminal and another job has it.
func inBackground(fd int) bool {
	group, err := unix.IoctlGetUint32(fd, unix.TIOCGPGRP)
	return err == nil && group != 0 && int(group) != unix.Getpgrp()
}

func (o *Outer) inBackground() bool {
	return o.in != nil && inBackground(0) || o.out != nil && inBackground(1)
}

// take makes the user's terminal pass bytes untouched, unless we are a
// background job. Only the directions that we relay are changed, so that
// another program in the pipeline can still print to it.
func (o *Outer) take() error {
	o.taken = !o.inBackground()
	if !o.taken {
		o.saved = nil // the shell has put in its own settings since
	}
	if o.taken && o.in != nil {
		o.keepTypeAhead()
		if err := o.change(o.in, rawInput); err != nil {
			return err
		}
	}
	if o.out == nil {
		return nil
	}
	if o.taken && (o.in != nil || o.ExactOutput) {
		o.Screen.addsReturn = false
		return o.change(o.out, func(s *termios.Settings) { s.Flags &^= termios.OPOST })
	}
	s, err := termios.Get(o.out)
	o.Screen.addsReturn = err == nil && s.Flags.Has(termios.OPOST|termios.ONLCR)
	return nil
}

// rawInput leaves speed and framing, which belong to the line.
func rawInput(s *termios.Settings) {
	s.Flags &^= termios.BRKINT | termios.PARMRK | termios.ISTRIP | termios.INLCR | termios.IGNCR |
		termios.ICRNL | termios.IXON | termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHONL
	s.Min, s.Time = 1, 0
}

func (o *Outer) change(f *os.File, edit func(*termios.Settings)) error {
	t, err := termios.GetLinux(f)
	if err != nil {
		return err
	}
	o.saved = append(o.saved, savedModes{f, t})
	s := termios.FromLinux(&t)
	edit(&s)
	termios.ToLinux(s, &t)
	return termios.SetLinux(f, termios.Now, &t)
}

// keepTypeAhead collects finished lines while the terminal is still canonical.
// Afterwards, an end of file typed ahead would read as a NUL.
func (o *Outer) keepTypeAhead() {
	s, err := termios.Get(o.in)
	if err != nil || !s.Flags.Has(termios.ICANON) {
		return
	}
	k := o.Keyboard
	typed := append([]byte(nil), k.pending...)
	for line := make([]byte, 4096); len(typed) < keyboardBuffer && poll.Now(k.fd, unix.POLLIN) == unix.POLLIN; {
		n, err := unix.Read(k.fd, line)
		if err != nil {
			break
		}
		typed = append(typed, line[:n]...)
		if eof, ok := s.Chars[termios.VEOF].Byte(); ok && (n == 0 || !endsLine(s, line[n-1])) {
			typed = append(typed, eof)
		}
	}
	k.pending = typed
}

func endsLine(s termios.Settings, c byte) bool {
	return c == '\n' || termios.CharOf(c) == s.Chars[termios.VEOL] || termios.CharOf(c) == s.Chars[termios.VEOL2]
}

// Restore gives the user's terminal its settings back.
func (o *Outer) Restore() {
	// If our parent has died, its shell may have taken the terminal already.
	// That must not stop us with the terminal still raw.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(sigstate.Of(unix.SIGTTOU)))
	for i := len(o.saved) - 1; i >= 0; i-- {
		_ = termios.SetLinux(o.saved[i].file, termios.Now, &o.saved[i].modes) // it may have hung up
	}
	o.saved, o.taken = nil, false
}
