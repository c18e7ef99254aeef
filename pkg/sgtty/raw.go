package sgtty

import "github.com/ttykit/ttykit/pkg/termios"

// cookedFlags are the flags of which any one shows that a terminal is not RAW.
// IEXTEN is left out because GNU's "stty raw" leaves it on.
const cookedFlags = termios.ICANON | termios.ISIG | termios.IXON | termios.OPOST

// rawOff is what RAW turns off. ECHO, TANDEM and LCASE go on working in V7's
// RAW, and the output modes only lie idle without OPOST.
const rawOff = cookedFlags | termios.IEXTEN | termios.IGNBRK | termios.BRKINT | termios.PARMRK |
	termios.INPCK | termios.ISTRIP | termios.INLCR | termios.IGNCR | termios.ICRNL |
	termios.IMAXBEL | termios.PARENB | termios.ECHOCTL

// rawHides is the part of sg_flags that has no effect under RAW.
const rawHides = CBREAK | ANYP

func isRaw(s termios.Settings) bool { return s.Flags&cookedFlags == 0 }

func enterRaw(s termios.Settings) termios.Settings {
	s.Flags &^= rawOff
	s.DataBits, s.Min, s.Time = 8, 1, 0
	return s
}

// stayRaw keeps s raw in the way that before is, which may differ from enterRaw's.
// flags are those that have made s out of before.
func stayRaw(s, before termios.Settings, flags Flags) termios.Settings {
	const kept = rawOff | termios.PARODD | termios.CMSPAR
	s.Flags = s.Flags&^kept | before.Flags&kept
	if flags&CRMOD == 0 {
		s.Flags &^= termios.ICRNL
	}
	if flags&ECHO != 0 && !before.Flags.Has(termios.ECHO) {
		s.Flags &^= termios.ECHOCTL
	}
	s.DataBits, s.Min, s.Time = before.DataBits, before.Min, before.Time
	return s
}

// withRawPartOf gives s all that other has of the settings which raw mode replaces. That
// includes flags that GNU's "stty raw" clears but RAW does not.
func withRawPartOf(s, other termios.Settings) termios.Settings {
	const part = rawOff | termios.IGNPAR | termios.IXANY | termios.IUTF8
	s.Flags = s.Flags&^part | other.Flags&part
	s.DataBits, s.Min, s.Time = other.DataBits, other.Min, other.Time
	return s
}

// guessCooked returns likely cooked settings for a terminal that was already RAW
// when it was first seen.
func guessCooked(s termios.Settings) termios.Settings {
	s.Flags |= cookedFlags | termios.IEXTEN | termios.BRKINT
	if s.Flags.Has(termios.ECHOE) { // V7, which never had ECHOCTL, lacks this too
		s.Flags |= termios.ECHOCTL
	}
	s.Flags.Set(termios.ICRNL, s.Flags&(termios.ICRNL|termios.ONLCR) != 0)
	return s
}
