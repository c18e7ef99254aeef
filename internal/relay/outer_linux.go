package relay

import (
	"os"
	"runtime"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/poll"
	"github.com/ttykit/ttykit/internal/sigstate"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Outer is the user's side: our standard descriptors, any of which may be a
// terminal.
type Outer struct {
	Keyboard *Keyboard
	// Screens has stdout, and then stderr if that is relayed too.
	Screens []*Screen

	// ExactOutput turns off the output processing of a terminal on stdout even
	// when stdin is not one.
	ExactOutput bool

	in, out  *os.File // stdin and stdout, if terminals
	saved    []savedModes
	taken    bool
	hardware func(*termios.Settings) // the last edit given to Configure
}

type savedModes struct {
	file  *os.File
	modes unix.Termios
}

// NewOuter looks at the standard descriptors, and changes nothing yet.
func NewOuter(withStderr bool) *Outer {
	o := &Outer{in: ifTerminal(os.Stdin), out: ifTerminal(os.Stdout)}
	if o.in != nil && pagerHasKeyboard() {
		o.in, o.Keyboard = nil, &Keyboard{piped: true, ended: true}
	} else {
		o.Keyboard = newKeyboard(0, o.in != nil)
	}
	o.Screens = []*Screen{newScreen(1, o.out, "standard output")}
	if withStderr {
		o.Screens = append(o.Screens, newScreen(2, ifTerminal(os.Stderr), "standard error"))
	}
	return o
}

func ifTerminal(f *os.File) *os.File {
	if _, err := termios.GetLinux(f); err != nil {
		return nil
	}
	return f
}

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

// Port returns the user's terminal if it is a serial port, and otherwise nil.
func (o *Outer) Port() *hw.Port {
	if o.in == nil || o.out == nil {
		return nil
	}
	in, _ := unix.IoctlGetUint32(0, unix.TIOCGDEV)
	out, _ := unix.IoctlGetUint32(1, unix.TIOCGDEV)
	port, err := hw.NewPort(o.in)
	if err == nil {
		_, err = port.Lines()
	}
	if err != nil || in != out {
		return nil
	}
	return port
}

// Configure has edit change the Port's settings whenever it is ours. It returns
// what the port made of them.
func (o *Outer) Configure(edit func(*termios.Settings)) (termios.Settings, error) {
	if o.hardware = edit; !o.taken {
		var s termios.Settings
		edit(&s)
		return s, nil
	}
	if err := change(o.in, edit); err != nil {
		return termios.Settings{}, err
	}
	return termios.Get(o.in)
}

// inBackground reports whether fd is our controlling terminal and another job has it.
func inBackground(fd int) bool {
	group, err := unix.IoctlGetUint32(fd, unix.TIOCGPGRP)
	return err == nil && group != 0 && int(group) != unix.Getpgrp()
}

// inForeground reports whether fd is our controlling terminal and our job has it.
func inForeground(fd int) bool {
	group, err := unix.IoctlGetUint32(fd, unix.TIOCGPGRP)
	return err == nil && int(group) == unix.Getpgrp()
}

// holdsKeysOfJob reports whether we get, as bytes, the keys that would otherwise
// signal our whole job.
func (o *Outer) holdsKeysOfJob() bool { return o.taken && o.in != nil && inForeground(0) }

// hungUp reports whether the user's terminal has.
func (o *Outer) hungUp() bool {
	return o.in != nil && poll.Now(0, 0)&unix.POLLHUP != 0 || o.out != nil && poll.Now(1, 0)&unix.POLLHUP != 0
}

// InBackground reports whether the user's terminal belongs to another job.
func (o *Outer) InBackground() bool {
	return o.in != nil && inBackground(0) || o.out != nil && inBackground(1)
}

// take makes the user's terminal pass bytes untouched, unless we are a
// background job. Only the directions that we relay are changed, so that
// another program in the pipeline can still print to it.
func (o *Outer) take() (err error) {
	if o.taken = !o.InBackground(); !o.taken {
		o.saved = nil // the shell has put in its own settings since
	}
	if o.taken && o.in != nil {
		o.keepTypeAhead()
		err = o.saveAndChange(o.in, o.rawInput)
	}
	if err == nil && o.taken && o.out != nil && (o.in != nil || o.ExactOutput) {
		err = o.saveAndChange(o.out, func(s *termios.Settings) { s.Flags &^= termios.OPOST })
	}
	for _, screen := range o.Screens {
		screen.inspect()
	}
	return err
}

// rawInput leaves speed and framing, which belong to the line.
func (o *Outer) rawInput(s *termios.Settings) {
	s.Flags &^= termios.BRKINT | termios.PARMRK | termios.ISTRIP | termios.INLCR | termios.IGNCR |
		termios.ICRNL | termios.IXON | termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHONL
	s.Min, s.Time = 1, 0
	if o.hardware != nil {
		o.hardware(s)
	}
}

func (o *Outer) saveAndChange(f *os.File, edit func(*termios.Settings)) error {
	t, err := termios.GetLinux(f)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(o.saved, func(s savedModes) bool { return s.file == f }) {
		o.saved = append(o.saved, savedModes{f, t})
	}
	return change(f, edit)
}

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

// Restore gives the user's terminal its settings back.
func (o *Outer) Restore() {
	// If our parent has died, its shell may have taken the terminal already.
	// That must not stop us with the terminal still raw.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(sigstate.Of(unix.SIGTTOU)))
	if !o.restoredByAnother() {
		for _, saved := range slices.Backward(o.saved) {
			_ = termios.SetLinux(saved.file, termios.Now, &saved.modes) // it may have hung up
		}
	}
	o.saved, o.taken = nil, false
}

// restoredByAnother reports whether what we saved were the raw modes of a program
// that has since put back the user's own.
func (o *Outer) restoredByAnother() bool {
	if o.in == nil || len(o.saved) == 0 || o.saved[0].modes.Lflag&unix.ICANON != 0 {
		return false
	}
	now, err := termios.Get(o.in)
	return err == nil && now.Flags.Has(termios.ICANON)
}
