package trap

import (
	"errors"
	"fmt"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// ErrOpaque means that the kernel will not let us look into the caller, which
// has made itself non-dumpable or changed its user.
var ErrOpaque = errors.New("the caller cannot be inspected")

// Read fills p from the memory that the argument points to.
func (c *Call) Read(p []byte) error {
	if err := transfer(reading, c.Thread, c.Arg, p); err != nil {
		return err
	}
	if !c.Waiting() {
		return unix.ESRCH
	}
	return nil
}

// Write copies p to the memory that the argument points to.
func (c *Call) Write(p []byte) error {
	if !c.Waiting() {
		return unix.ESRCH
	}
	return transfer(writing, c.Thread, c.Arg, p)
}

// A direction is the letter that /proc/PID/maps has for the right to move bytes that way.
type direction byte

const reading, writing direction = 'r', 'w'

// transfer respects page protection as the kernel would.
func transfer(way direction, pid int, addr uint64, p []byte) error {
	if len(p) == 0 {
		return nil
	}
	if uint64(uintptr(addr)) != addr {
		return transferFar(way, pid, addr, p)
	}
	move := unix.ProcessVMReadv
	if way == writing {
		move = unix.ProcessVMWritev
	}
	local := []unix.Iovec{{Base: &p[0]}}
	local[0].SetLen(len(p))
	n, err := move(pid, local, []unix.RemoteIovec{{Base: uintptr(addr), Len: len(p)}}, 0)
	switch {
	case errors.Is(err, unix.EPERM):
		return ErrOpaque
	case err == nil && n < len(p):
		return unix.EFAULT
	}
	return err
}

// ownByte is something for CheckAccess to read.
var ownByte byte

// CheckAccess says why, if this system would not let calls be answered.
func CheckAccess() error {
	if self, err := os.Readlink("/proc/self"); err != nil || self != fmt.Sprint(os.Getpid()) {
		return errors.New("/proc is not mounted, or belongs to another PID namespace")
	}
	if err := transfer(reading, os.Getpid(), uint64(uintptr(unsafe.Pointer(&ownByte))), []byte{0}); err != nil {
		return errors.New("this kernel or sandbox does not allow process_vm_readv")
	}
	scope, _ := os.ReadFile("/proc/sys/kernel/yama/ptrace_scope")
	if len(scope) > 0 && (scope[0] == '3' || (scope[0] == '2' && os.Geteuid() != 0)) {
		return fmt.Errorf("kernel.yama.ptrace_scope is %c, which forbids reading a child's memory", scope[0])
	}
	return nil
}
