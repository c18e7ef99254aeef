package sysfd

import (
	"syscall"
	"unsafe"
)

// Ioctl makes a request whose argument is a pointer.
func Ioctl(fd int, request uint, arg unsafe.Pointer) error {
	if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, uintptr(fd), uintptr(request), uintptr(arg)); errno != 0 {
		return errno
	}
	return nil
}
