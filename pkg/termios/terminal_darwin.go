package termios

import "golang.org/x/sys/unix"

// A word is a field of the kernel's structure.
type word = uint64

// withoutForeign turns off what only FreeBSD has. macOS would store it, and ignore it.
func withoutForeign(s Settings) Settings {
	s.Flags &^= NORTSDTR
	s.Chars[VERASE2] = Disabled
	return s
}

// See bsdcheck.go.
const (
	_ = -uint(bsdIUTF8 ^ unix.IUTF8)
	_ = -uint(bsdOFILL ^ unix.OFILL)
	_ = -uint(bsdOFDEL ^ unix.OFDEL)
	_ = -uint(bsdNLDLY ^ unix.NLDLY)
	_ = -uint(bsdCRDLY ^ unix.CRDLY)
	_ = -uint(bsdFFDLY ^ unix.FFDLY)
	_ = -uint(bsdBSDLY ^ unix.BSDLY)
	_ = -uint(bsdVTDLY ^ unix.VTDLY)
	_ = -uint((bsdTABDLY | bsdOXTABS) ^ unix.TABDLY)
)
