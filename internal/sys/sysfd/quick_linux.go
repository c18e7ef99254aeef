package sysfd

import (
	"syscall"
	"unsafe"
)

// Read and Write are for a descriptor that does not block. They do not tell Go's
// scheduler, which would otherwise keep waking threads to cover for ours, and
// so delay each echo.

// Read is read(2).
func Read(fd int, p []byte) (int, error) { return transfer(syscall.SYS_READ, fd, p) }

// Write is write(2).
func Write(fd int, p []byte) (int, error) { return transfer(syscall.SYS_WRITE, fd, p) }

func transfer(call uintptr, fd int, p []byte) (int, error) {
	n, _, errno := syscall.RawSyscall(call, uintptr(fd), uintptr(unsafe.Pointer(unsafe.SliceData(p))), uintptr(len(p)))
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}
