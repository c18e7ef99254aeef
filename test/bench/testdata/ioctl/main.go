// The least that a Go program can do in place of stty -g.
package main

import (
	"os"
	"syscall"
	"unsafe"
)

func main() {
	var t syscall.Termios
	if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, 0, syscall.TCGETS, uintptr(unsafe.Pointer(&t))); errno != 0 {
		os.Exit(1)
	}
}
