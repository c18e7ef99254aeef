//go:build !ppc64 && !ppc64le

package ioctls

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const termioChars = 8

// unix.Termios is struct termios2, which is struct termios and two speeds.
func (t table) addTermios() {
	t.addFormat("TCGETS", "TCSETS", "", prefixFormat(unsafe.Offsetof(unix.Termios{}.Ispeed)),
		unix.TCGETS, unix.TCSETS, unix.TCSETSW, unix.TCSETSF)
	t.addFormat("TCGETS", "TCSETS", "2", prefixFormat(unsafe.Sizeof(unix.Termios{})),
		unix.TCGETS2, unix.TCSETS2, unix.TCSETSW2, unix.TCSETSF2)
}
