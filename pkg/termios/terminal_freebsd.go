package termios

import "golang.org/x/sys/unix"

// A word is a field of the kernel's structure.
type word = uint32

// withoutForeign turns off what only macOS has: the delays, and their fill characters.
func withoutForeign(s Settings) Settings {
	s.Flags &^= OFILL | OFDEL
	expandsTabs := s.Delays[TABDLY] == XTABS
	clear(s.Delays[:])
	if expandsTabs {
		s.Delays[TABDLY] = XTABS
	}
	return s
}

// See bsdcheck.go.
const (
	_ = -uint(bsdVERASE2 ^ unix.VERASE2)
	_ = -uint(bsdOXTABS ^ unix.TABDLY)
)
