//go:build darwin || freebsd

package termios

import "golang.org/x/sys/unix"

const getRequest = unix.TIOCGETA

var setRequests = [...]uint{Now: unix.TIOCSETA, Drain: unix.TIOCSETAW, Flush: unix.TIOCSETAF}

// narrow returns the kernel's structure with words of 32 bits. Those of macOS have 64.
func narrow(t *unix.Termios) *BSD {
	return &BSD{uint32(t.Iflag), uint32(t.Oflag), uint32(t.Cflag), uint32(t.Lflag), t.Cc, uint32(t.Ispeed), uint32(t.Ospeed)}
}

func fromNative(t *unix.Termios) Settings { return withoutForeign(FromBSD(narrow(t))) }

func toNative(s Settings, t *unix.Termios) (lost []string) {
	b := narrow(t)
	ToBSD(withoutForeign(s), b)
	*t = unix.Termios{
		Iflag: word(b.Iflag), Oflag: word(b.Oflag), Cflag: word(b.Cflag), Lflag: word(b.Lflag),
		Cc: b.Cc, Ispeed: word(b.Ispeed), Ospeed: word(b.Ospeed),
	}
	return Diff(fromNative(t), s)
}
