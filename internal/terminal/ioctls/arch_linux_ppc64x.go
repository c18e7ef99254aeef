//go:build linux && (ppc64 || ppc64le)

package ioctls

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

const termioChars = 10

// PowerPC has only one struct termios.
func (t table) addTermios() {
	t.addFormat("TCGETS", "TCSETS", "", prefixFormat(unsafe.Sizeof(unix.Termios{})),
		unix.TCGETS, unix.TCSETS, unix.TCSETSW, unix.TCSETSF)
}
