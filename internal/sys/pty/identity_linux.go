package pty

import (
	"math/rand/v2"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

// IsOpenAs reports whether fd is an opening of this pty. For one that was made
// through /dev/tty the kernel gives only a number, which other ptys can share. So
// random values are put in two unused slots of our settings, and looked for through fd.
func (h *Host) IsOpenAs(fd int) bool {
	const rounds = 4 // of 16 bits each
	original, err := termios.GetLinux(h.Master)
	if err != nil {
		return false
	}
	defer func() { _ = termios.SetLinux(h.Master, termios.Now, &original) }()
	marked, spare := original, len(original.Cc)-2
	for range rounds {
		marked.Cc[spare], marked.Cc[spare+1] = byte(rand.Uint32()), byte(rand.Uint32())
		if err := termios.SetLinux(h.Master, termios.Now, &marked); err != nil {
			return false
		}
		if seen, err := unix.IoctlGetTermios(fd, unix.TCGETS); err != nil || seen.Cc != marked.Cc {
			return false
		}
	}
	return true
}
