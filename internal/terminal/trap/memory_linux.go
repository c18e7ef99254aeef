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
	if err := transfer(unix.ProcessVMReadv, c.Thread, c.Arg, p); err != nil {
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
	return transfer(unix.ProcessVMWritev, c.Thread, c.Arg, p)
}

// transfer respects page protection as the kernel would, which /proc/PID/mem does not.
func transfer(move func(int, []unix.Iovec, []unix.RemoteIovec, uint) (int, error), pid int, addr uintptr, p []byte) error {
	if len(p) == 0 {
		return nil
	}
	local := []unix.Iovec{{Base: &p[0]}}
	local[0].SetLen(len(p))
	n, err := move(pid, local, []unix.RemoteIovec{{Base: addr, Len: len(p)}}, 0)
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
	if err := transfer(unix.ProcessVMReadv, os.Getpid(), uintptr(unsafe.Pointer(&ownByte)), []byte{0}); err != nil {
		return errors.New("this kernel or sandbox does not allow process_vm_readv")
	}
	scope, _ := os.ReadFile("/proc/sys/kernel/yama/ptrace_scope")
	if len(scope) > 0 && (scope[0] == '3' || (scope[0] == '2' && os.Geteuid() != 0)) {
		return fmt.Errorf("kernel.yama.ptrace_scope is %c, which forbids reading a child's memory", scope[0])
	}
	return nil
}
