// Package outer is the user's side of the relay.
package outer

import (
	"os"
	"runtime"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Side is the user's side: our standard descriptors, any of which may be a
// terminal.
type Side struct {
	Keyboard *Keyboard
	// Screens has stdout, and then stderr if that is relayed too.
	Screens []*Screen

	// ExactOutput turns off the output processing of a terminal on stdout even
	// when stdin is not one.
	ExactOutput bool

	in, out  *os.File      // stdin and stdout, if terminals
	saved    *unix.Termios // of in, before we changed it
	rawOut   bool          // we have turned out's OPOST off
	taken    bool
	hardware func(*termios.Settings) // the last edit given to Configure
}

// New looks at the standard descriptors, and changes nothing yet.
func New(withStderr bool) *Side {
	o := &Side{in: ifTerminal(os.Stdin), out: ifTerminal(os.Stdout)}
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
func (o *Side) Terminal() *os.File {
	switch {
	case o.in != nil:
		return o.in
	case o.out != nil:
		return o.out
	}
	return ifTerminal(os.Stderr)
}

// Port returns the user's terminal if it is a serial port, and otherwise nil.
func (o *Side) Port() *hw.Port {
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
func (o *Side) Configure(edit func(*termios.Settings)) (termios.Settings, error) {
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

// HoldsKeysOfJob reports whether we get, as bytes, the keys that would otherwise
// signal our whole job.
func (o *Side) HoldsKeysOfJob() bool { return o.taken && o.in != nil && inForeground(0) }

// HungUp reports whether the user's terminal has.
func (o *Side) HungUp() bool {
	return o.in != nil && poll.Now(0, 0)&unix.POLLHUP != 0 || o.out != nil && poll.Now(1, 0)&unix.POLLHUP != 0
}

// InBackground reports whether the user's terminal belongs to another job.
func (o *Side) InBackground() bool {
	return o.in != nil && inBackground(0) || o.out != nil && inBackground(1)
}

// Take makes the user's terminal pass bytes untouched, unless we are a
// background job. Only the directions that we relay are changed, so that
// another program in the pipeline can still print to it.
func (o *Side) Take() (err error) {
	if o.taken = !o.InBackground(); !o.taken {
		o.saved, o.rawOut = nil, false // the shell has put in its own settings since
	}
	if o.taken && o.in != nil {
		err = o.takeInput()
	}
	if err == nil && o.taken && o.out != nil && (o.in != nil || o.ExactOutput) {
		err = change(o.out, func(s *termios.Settings) {
			o.rawOut = o.rawOut || s.Flags.Has(termios.OPOST)
			s.Flags &^= termios.OPOST
		})
	}
	for _, screen := range o.Screens {
		screen.inspect()
	}
	return err
}

// rawInput leaves speed and framing, which belong to the line.
func (o *Side) rawInput(s *termios.Settings) {
	s.Flags &^= termios.BRKINT | termios.PARMRK | termios.ISTRIP | termios.INLCR | termios.IGNCR |
		termios.ICRNL | termios.IXON | termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHONL
	s.Min, s.Time = 1, 0
	if o.hardware != nil {
		o.hardware(s)
	}
}

func (o *Side) takeInput() error {
	o.keepTypeAhead()
	if o.saved == nil {
		t, err := termios.GetLinux(o.in)
		if err != nil {
			return err
		}
		o.saved = &t
	}
	return change(o.in, o.rawInput)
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
func (o *Side) Restore() {
	// If our parent has died, its shell may have taken the terminal already.
	// That must not stop us with the terminal still raw.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(sigstate.Of(unix.SIGTTOU)))
	// The errors are those of a terminal that has hung up.
	if o.saved != nil {
		_ = o.restoreInput(*o.saved)
	}
	if o.rawOut {
		_ = change(o.out, func(s *termios.Settings) { s.Flags |= termios.OPOST })
	}
	o.saved, o.rawOut, o.taken = nil, false, false
}

// restoreInput allows for another program on the terminal, such as a second
// ptyrun, whose changes we may have saved for the user's.
func (o *Side) restoreInput(saved unix.Termios) error {
	now, err := termios.GetLinux(o.in)
	if err != nil || saved.Lflag&unix.ICANON == 0 && now.Lflag&unix.ICANON != 0 { // it has put the user's back
		return err
	}
	saved.Oflag = saved.Oflag&^unix.OPOST | now.Oflag&unix.OPOST
	return termios.SetLinux(o.in, termios.Now, &saved)
}

// Taken reports whether the user's terminal is ours.
func (o *Side) Taken() bool { return o.taken }

// Changed reports whether we have changed the modes of a terminal on stdin.
func (o *Side) Changed() bool { return o.saved != nil }

// ReadsKeys reports whether the input comes from a terminal.
func (o *Side) ReadsKeys() bool { return o.in != nil }

// Recent returns the last that was typed.
func (o *Side) Recent() []byte { return o.Keyboard.recent }
