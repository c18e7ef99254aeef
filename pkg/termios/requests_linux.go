//go:build !ppc64 && !ppc64le

package termios

import "golang.org/x/sys/unix"

// These requests carry the speeds as numbers.
const getRequest = unix.TCGETS2

var setRequests = [...]uint{Now: unix.TCSETS2, Drain: unix.TCSETSW2, Flush: unix.TCSETSF2}
