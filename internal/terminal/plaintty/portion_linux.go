package plaintty

import (
	"bytes"

	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// steadyAfter is how much a program must read without changing its modes before
	// it is given more than a line at a time.
	steadyAfter = 64 << 10
	// portionLimit leaves room in the queue for a mark that ends the portion.
	portionLimit = pty.QueueSize - 1
)

// A portion is the input that goes into the pty's queue at one time.
type portion struct {
	size  int              // how many of the keyboard's bytes it stands for; 0 if it must wait
	keys  []byte           // what to write to the pty
	needs termios.Settings // what the pty must have first
	// resendable says that keys may be put back, if the program flushes them unread.
	resendable bool
}

// A cutter divides piped input into portions.
type cutter interface {
	// cut returns the first portion of pending. complete says that no more will come.
	cut(pending []byte, complete bool, modes *ptyModes) portion
	// idleSettings returns what the pty needs, in place of s, to carry an end of file.
	idleSettings(s termios.Settings) termios.Settings
	// edits reports whether the kernel's editor sees the input.
	edits() bool
}

// A shieldedCutter gets every byte to the program unchanged, in one of two ways.
//
// Under EXTPROC the kernel edits and echoes nothing, whatever modes the program
// chooses, and tells us when it chooses. But a read takes all that is queued, so
// a portion is one line.
//
// That is slow. Once a program has read steadily in canonical mode, EXTPROC goes
// off and a portion is many lines, with every special byte quoted.
type shieldedCutter struct{ quoted []byte }

func (c *shieldedCutter) edits() bool { return false }

func (c *shieldedCutter) cut(pending []byte, complete bool, modes *ptyModes) portion {
	s, steady := modes.current, modes.steady >= steadyAfter
	data := pending[:min(len(pending), portionLimit)]
	if steady && canQuote(s) {
		if end := bytes.LastIndexByte(data, '\n'); end >= 0 {
			s.Flags &^= termios.EXTPROC
			c.quoted = quote(c.quoted[:0], data[:end+1], s, false)
			return portion{size: end + 1, keys: c.quoted, needs: s}
		}
		if complete || len(data) == portionLimit {
			// A part of a line would need a mark to end it, which reads as a NUL if the
			// program turns to raw mode. So it goes under EXTPROC, and the count starts anew.
			modes.steady = 0
		}
	}
	// A shell in raw mode may be about to start a command that reads the next line.
	byLine := modes.canonical() || (!steady && s.Min <= 1)
	if end := bytes.IndexByte(data, '\n'); byLine && end >= 0 {
		data = data[:end+1]
	} else if modes.canonical() && len(data) < portionLimit && !complete {
		return portion{needs: c.idleSettings(s)}
	}
	return portion{size: len(data), keys: data, needs: unedited(s, data), resendable: modes.steady+len(data) < steadyAfter}
}

func (c *shieldedCutter) idleSettings(s termios.Settings) termios.Settings {
	eof, _ := s.Chars[termios.VEOF].Byte()
	s.Flags = (s.Flags | termios.EXTPROC) &^ mapsThatAlter([]byte{eof}, s.Flags)
	return s
}

// unedited returns s as it must be for data to pass under EXTPROC.
func unedited(s termios.Settings, data []byte) termios.Settings {
	s.Flags = (s.Flags | termios.EXTPROC) &^ mapsThatAlter(data, s.Flags)
	// A last byte that equals VEOF would pass for an end of file if it were read alone.
	if eof, _ := s.Chars[termios.VEOF].Byte(); s.Flags.Has(termios.ICANON) && data[len(data)-1] == eof {
		s.Chars[termios.VEOF] = termios.Char(eof ^ 0x80)
	}
	return s
}

// mapsThatAlter returns those of the flags that would change p even under EXTPROC.
func mapsThatAlter(p []byte, flags termios.Flags) (maps termios.Flags) {
	flags &= termios.ISTRIP | termios.IUCLC
	for i := 0; flags != 0 && i < len(p); i++ {
		if c := p[i]; c >= 0x80 {
			return flags
		} else if 'A' <= c && c <= 'Z' {
			maps = flags & termios.IUCLC
		}
	}
	return maps
}

// An editedCutter serves a user who has asked for echo, a map or an editing key.
// It leaves the settings alone, and the kernel treats the input as typed.
type editedCutter struct {
	screen *outer.Screen
	quoted []byte
}

func (c *editedCutter) edits() bool                                      { return true }
func (c *editedCutter) idleSettings(s termios.Settings) termios.Settings { return s }

func (c *editedCutter) cut(pending []byte, complete bool, modes *ptyModes) portion {
	s := modes.current
	data := pending[:min(len(pending), portionLimit)]
	end := -1
	if modes.canonical() {
		end = bytes.LastIndexByte(data, '\n')
	} else if modes.steady < steadyAfter && s.Min <= 1 {
		end = bytes.IndexByte(data, '\n')
	}
	lineIsUnfinished := modes.canonical() && len(data) < portionLimit && !complete && !endsLine(data[len(data)-1], s, true)
	switch {
	case !c.screen.Idle(): // the kernel drops echo that has no room
		return portion{needs: s}
	case end >= 0:
		data = data[:end+1]
	case lineIsUnfinished:
		return portion{needs: s}
	}
	c.quoted = quote(c.quoted[:0], data, s, true)
	return portion{size: len(data), keys: c.quoted, needs: s}
}
