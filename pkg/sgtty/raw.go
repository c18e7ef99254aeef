package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// cookedFlags are the flags of which any one shows that a terminal is not RAW.
// IEXTEN is left out because GNU's "stty raw" leaves it on.
const cookedFlags = termios.ICANON | termios.ISIG | termios.IXON | termios.OPOST

// rawOff is what RAW turns off. ECHO, TANDEM and LCASE go on working in V7's
// RAW, and the output modes only lie idle without OPOST.
const rawOff = cookedFlags | termios.IEXTEN | termios.IGNBRK | termios.BRKINT | termios.PARMRK |
	termios.INPCK | termios.ISTRIP | termios.INLCR | termios.IGNCR | termios.ICRNL |
	termios.IMAXBEL | termios.PARENB

// rawHides is the part of sg_flags that has no effect under RAW.
const rawHides = CBREAK | ANYP

func isRaw(s termios.Settings) bool { return s.Flags&cookedFlags == 0 }

func enterRaw(s termios.Settings) termios.Settings {
	s.Flags &^= rawOff
	s.DataBits, s.Min, s.Time = 8, 1, 0
	return s
}

// leaveRaw gives s back what it had when it was cooked. That includes flags that
// GNU's "stty raw" clears but RAW does not.
func leaveRaw(s, cooked termios.Settings) termios.Settings {
	const restored = rawOff | termios.IGNPAR | termios.IXANY | termios.IUTF8
	s.Flags = s.Flags&^restored | cooked.Flags&restored
	s.DataBits, s.Min, s.Time = cooked.DataBits, cooked.Min, cooked.Time
	return s
}

// guessCooked returns likely cooked settings for a terminal that was already RAW
// when it was first seen.
func guessCooked(s termios.Settings) termios.Settings {
	s.Flags |= cookedFlags | termios.IEXTEN | termios.BRKINT
	s.Flags.Set(termios.ICRNL, s.Flags&(termios.ICRNL|termios.ONLCR) != 0)
	return s
}
