package pty

import (
	"fmt"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A read of the slave sets its access time, and a flush does not. That tells
// which of the two emptied the queue.

// ClearReadStamp forgets earlier reads.
func (h *Host) ClearReadStamp() {
	times := [...]unix.Timespec{{}, {Nsec: unix.UTIME_OMIT}}
	// With no path this is futimens, which x/sys lacks.
	_, _, _ = unix.Syscall6(unix.SYS_UTIMENSAT, uintptr(h.slave), 0, uintptr(unsafe.Pointer(&times)), 0, 0, 0)
}

// HasReadStamp reports whether a read has returned data since ClearReadStamp.
func (h *Host) HasReadStamp() bool {
	var st unix.Stat_t
	return unix.Fstat(h.slave, &st) != nil || st.Atim.Sec != 0
}

// StampsEveryRead reports whether that includes reads of /dev/tty, as it does
// from Linux 6.5.
var StampsEveryRead = sync.OnceValue(func() bool {
	var name unix.Utsname
	var major, minor int
	_ = unix.Uname(&name)
	_, _ = fmt.Sscanf(unix.ByteSliceToString(name.Release[:]), "%d.%d", &major, &minor)
	return major > 6 || (major == 6 && minor >= 5)
})
