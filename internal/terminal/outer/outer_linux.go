// Package outer is the user's side of the relay: this process's standard
// descriptors, any of which may be a terminal.
package outer

import (
	"os"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Side is the standard descriptors. Between Take and Restore, the terminals
// among them pass bytes untouched in the directions that we relay.
type Side struct {
	Keyboard *Keyboard
	// ErrorKeyboard is for the terminal of stderr, which some pagers read. It has no input.
	ErrorKeyboard *Keyboard
	// Screens has stdout, and then stderr if that is relayed too.
	Screens []*Screen

	keys       *keyTerminal // nil unless the Keyboard reads a terminal
	terminals  []terminal   // the one with the keys, and then the one on stdout
	taken      bool
	outputOnly bool
}

// A terminal is stdin or stdout, whose modes we change in that direction only, so
// that another program in the pipeline can still use the other.
type terminal interface {
	file() *os.File
	// take makes it raw, and remembers how it was unless it knows that already.
	take() error
	// restore undoes take. It fails only on a terminal that has hung up.
	restore() error
	// forget drops what take has remembered.
	forget()
}

// Options say what a Side relays.
type Options struct {
	WithStderr bool
	// OutputOnly leaves stdin alone, and gives a Keyboard whose input has ended.
	OutputOnly bool
	// ExactOutput turns off the output processing of a terminal on stdout even
	// when stdin is not one.
	ExactOutput bool
	// SevenBitScreen makes each Screen that is a terminal ignore the eighth bit.
	SevenBitScreen bool
}

// New looks at the standard descriptors, and changes nothing yet.
func New(options Options, now func() time.Time) *Side {
	s := &Side{outputOnly: options.OutputOnly}
	switch {
	case options.OutputOnly:
		s.Keyboard = endedKeyboard()
	case ifTerminal(os.Stdin) == nil:
		s.Keyboard = NewPipedKeyboard(unix.Stdin)
	case pagerHasKeyboard():
		s.Keyboard = endedKeyboard()
	default:
		s.keys = newKeyTerminal(now)
		s.Keyboard, s.terminals = s.keys.keyboard, []terminal{s.keys}
	}
	if ifTerminal(os.Stdout) != nil {
		s.terminals = append(s.terminals, &screenTerminal{wantsRaw: s.keys != nil || options.ExactOutput})
	}
	s.ErrorKeyboard = new(Keyboard)
	if s.keys == nil {
		s.ErrorKeyboard = endedKeyboard()
	}
	s.Screens = []*Screen{NewScreen(unix.Stdout, ifTerminal(os.Stdout), "standard output")}
	if options.WithStderr {
		s.Screens = append(s.Screens, NewScreen(unix.Stderr, ifTerminal(os.Stderr), "standard error"))
	}
	for _, screen := range s.Screens {
		screen.sevenBit = options.SevenBitScreen && screen.IsTerminal()
	}
	return s
}

func ifTerminal(f *os.File) *os.File {
	if !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	return f
}

// Terminal returns the terminal whose size and settings count as the user's, or nil.
func (s *Side) Terminal() *os.File {
	if len(s.terminals) > 0 {
		return s.terminals[0].file()
	}
	if stderr := ifTerminal(os.Stderr); stderr != nil || !s.outputOnly {
		return stderr
	}
	return ifTerminal(os.Stdin)
}

// Port returns the user's terminal if stdin and stdout are one serial port, and
// otherwise nil.
func (s *Side) Port() *hw.Port {
	if len(s.terminals) < 2 {
		return nil
	}
	in, _ := unix.IoctlGetUint32(unix.Stdin, unix.TIOCGDEV)
	out, _ := unix.IoctlGetUint32(unix.Stdout, unix.TIOCGDEV)
	port, err := hw.NewPort(os.Stdin)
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
func (s *Side) Configure(edit func(*termios.Settings)) (termios.Settings, error) {
	s.keys.hardware = edit
	if !s.taken {
		var wanted termios.Settings
		edit(&wanted)
		return wanted, nil
	}
	if err := change(os.Stdin, edit); err != nil {
		return termios.Settings{}, err
	}
	return termios.Get(os.Stdin)
}

// foregroundOf returns the job that has f, and whether f is our controlling terminal. A job
// that was made outside our PID namespace is 0, which may be our own.
func foregroundOf(f *os.File) (group int, controls bool) {
	port, err := hw.NewPort(f)
	if err == nil {
		group, err = port.Foreground()
	}
	return group, err == nil
}

// isOurs reports whether f is our controlling terminal, and our job has it.
func isOurs(f *os.File) bool {
	group, controls := foregroundOf(f)
	return controls && group == unix.Getpgrp()
}

// InBackground reports whether the user's terminal belongs to another job.
func (s *Side) InBackground() bool {
	return slices.ContainsFunc(s.terminals, func(t terminal) bool {
		group, _ := foregroundOf(t.file())
		return group != 0 && group != unix.Getpgrp()
	})
}

// ReadsKeys reports whether the Keyboard reads a terminal.
func (s *Side) ReadsKeys() bool { return s.keys != nil }

// AwaitsKeys reports whether the Keyboard reads a terminal that is not ours just now.
func (s *Side) AwaitsKeys() bool { return s.keys != nil && !s.taken }

// HoldsKeysOfJob reports whether we get, as bytes, the keys that would otherwise
// signal our whole job.
func (s *Side) HoldsKeysOfJob() bool {
	return s.keys != nil && s.taken && isOurs(os.Stdin)
}

// HungUp reports whether the user's terminal has hung up.
func (s *Side) HungUp() bool {
	return (s.keys != nil && poll.HungUp(unix.Stdin)) || (s.Screens[0].IsTerminal() && poll.HungUp(unix.Stdout))
}

// Written returns how many bytes have been written to all the Screens.
func (s *Side) Written() (total int64) {
	for _, screen := range s.Screens {
		total += screen.Total
	}
	return total
}

// Finish is called when the command has ended. A pipe is not read any further. A
// terminal is, since its keys can still restart or discard output.
func (s *Side) Finish() {
	if s.keys == nil {
		s.Keyboard.source = nil
	}
}

// Take makes the user's terminal raw, unless we are a background job.
func (s *Side) Take() (err error) {
	s.taken = !s.InBackground()
	for _, t := range s.terminals {
		if !s.taken {
			t.forget() // the shell has put in its own settings since
		} else if err == nil {
			err = t.take()
		}
	}
	for _, screen := range s.Screens {
		screen.noteModes()
	}
	return err
}

// Restore gives the user's terminal its settings back.
func (s *Side) Restore() {
	// If our parent has died, its shell may have taken the terminal already.
	// That must not stop us with the terminal still raw.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(sigstate.Of(unix.SIGTTOU)))
	for _, t := range s.terminals {
		_ = t.restore()
		t.forget()
	}
	s.taken = false
}
