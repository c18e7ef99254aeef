//go:build linux && (ppc64 || ppc64le)

package termios

import "golang.org/x/sys/unix"

// PowerPC has no termios2: its plain structure carries the speeds as numbers.
const getRequest = unix.TCGETS

var setRequests = [...]uint{Now: unix.TCSETS, Drain: unix.TCSETSW, Flush: unix.TCSETSF}
