// Package termios is one model of a terminal's settings, wide enough for V7,
// BSD, MINIX and Linux.
//
// [Settings] is a plain comparable value that belongs to no system: speeds are
// in baud and the flags have values of their own. Each system's encoding
// converts to and from it, and says what it could not express. On Linux, macOS
// and FreeBSD, [Get] and [Set] reach a real terminal, but only on Linux have they
// been run. The model itself builds everywhere.
package termios

// Settings is everything that a terminal's modes can say.
type Settings struct {
	Flags Flags

	// Chars holds the special characters, indexed by [Control].
	Chars [numControls]Char

	// Delays holds the style of pause after each motion, indexed by [Delay].
	// 0 is none, and [Delay.Max] is the highest.
	Delays [numDelays]uint8

	// Min and Time govern a read when ICANON is off: it waits for Min bytes,
	// with a timer of Time tenths of a second.
	Min, Time uint8

	// DataBits is the size of a character on the wire, 5 to 8, without parity.
	DataBits uint8

	// Line is the discipline number in Linux's termios. The kernel stores it
	// and does not act on it.
	Line uint8

	// The speeds are in baud, and 134 stands for 134.5. An InputSpeed of 0
	// follows OutputSpeed. An OutputSpeed of 0 hangs up.
	InputSpeed, OutputSpeed uint32
}

// SetSpeed sets both speeds. To change OutputSpeed alone would split them.
func (s *Settings) SetSpeed(baud uint32) { s.InputSpeed, s.OutputSpeed = baud, baud }

// MakeRaw turns off echo and all processing and selects eight bits without
// parity, as cfmakeraw(3) does.
func (s *Settings) MakeRaw() {
	s.Flags &^= IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON |
		OPOST | ECHO | ECHONL | ICANON | ISIG | IEXTEN | PARENB
	s.DataBits = 8
	s.Min, s.Time = 1, 0
}

// Patch returns s with the changes that turned before into after. Whatever
// those two agree on keeps its value in s.
//
// It lets a narrow encoding change wide settings without loss: before is s as
// that encoding shows it, and after is what a program made of that.
func (s Settings) Patch(before, after Settings) Settings {
	changed := before.Flags ^ after.Flags
	s.Flags = s.Flags&^changed | after.Flags&changed
	for c := range s.Chars {
		patch(&s.Chars[c], before.Chars[c], after.Chars[c])
	}
	for d := range s.Delays {
		patch(&s.Delays[d], before.Delays[d], after.Delays[d])
	}
	patch(&s.Min, before.Min, after.Min)
	patch(&s.Time, before.Time, after.Time)
	patch(&s.DataBits, before.DataBits, after.DataBits)
	patch(&s.Line, before.Line, after.Line)
	patch(&s.InputSpeed, before.InputSpeed, after.InputSpeed)
	patch(&s.OutputSpeed, before.OutputSpeed, after.OutputSpeed)
	return s
}

func patch[T comparable](field *T, before, after T) {
	if before != after {
		*field = after
	}
}

// inputSpeed is the speed at which the line really receives.
func (s Settings) inputSpeed() uint32 {
	if s.InputSpeed == 0 {
		return s.OutputSpeed
	}
	return s.InputSpeed
}
