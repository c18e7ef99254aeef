// Package trap lets one process answer chosen ioctls of others, by seccomp user
// notification. See seccomp_unotify(2).
package trap

import (
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// An abi is one way of calling ioctl.
type abi struct{ arch, ioctl uint32 }

// abis lists the ABIs of every kernel that can run this program. A kernel of 64 bits has
// several, whose terminal requests and structures are the same. Our own may be any of them,
// as when a 32-bit ptyrun on a Raspberry Pi starts a 64-bit program.
func abis() []abi {
	const (
		oldIoctl, genericIoctl       = 54, 29
		amd64Ioctl, x32Ioctl         = 16, 0x40000000 + 514
		o32Ioctl, n64Ioctl, n32Ioctl = 4054, 5015, 6015
	)
	switch runtime.GOARCH {
	case "386", "amd64":
		return []abi{{unix.AUDIT_ARCH_X86_64, amd64Ioctl}, {unix.AUDIT_ARCH_I386, oldIoctl}, {unix.AUDIT_ARCH_X86_64, x32Ioctl}}
	case "arm", "arm64":
		return []abi{{unix.AUDIT_ARCH_AARCH64, genericIoctl}, {unix.AUDIT_ARCH_ARM, oldIoctl}}
	case "loong64":
		return []abi{{unix.AUDIT_ARCH_LOONGARCH64, genericIoctl}}
	case "mips", "mips64":
		return []abi{{unix.AUDIT_ARCH_MIPS, o32Ioctl}, {unix.AUDIT_ARCH_MIPS64, n64Ioctl}, {unix.AUDIT_ARCH_MIPS64N32, n32Ioctl}}
	case "mipsle", "mips64le":
		return []abi{{unix.AUDIT_ARCH_MIPSEL, o32Ioctl}, {unix.AUDIT_ARCH_MIPSEL64, n64Ioctl}, {unix.AUDIT_ARCH_MIPSEL64N32, n32Ioctl}}
	case "ppc64":
		return []abi{{unix.AUDIT_ARCH_PPC64, oldIoctl}, {unix.AUDIT_ARCH_PPC, oldIoctl}}
	case "ppc64le":
		return []abi{{unix.AUDIT_ARCH_PPC64LE, oldIoctl}, {unix.AUDIT_ARCH_PPC, oldIoctl}}
	case "riscv64":
		return []abi{{unix.AUDIT_ARCH_RISCV64, genericIoctl}, {unix.AUDIT_ARCH_RISCV32, genericIoctl}}
	case "s390x":
		return []abi{{unix.AUDIT_ARCH_S390X, oldIoctl}, {unix.AUDIT_ARCH_S390, oldIoctl}}
	}
	return nil
}

// program returns a filter that reports the given requests and allows all else.
// A jump spans at most 255 instructions, which bounds the number of requests.
func program(abis []abi, requests []uint32) []unix.SockFilter {
	const numberOffset, archOffset = 0, 4 // in struct seccomp_data
	requestOffset := uint32(24)           // the low half of args[1], all that the kernel looks at
	if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
		requestOffset += 4
	}
	load := func(offset uint32) unix.SockFilter {
		return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: offset}
	}
	jumpIf := func(value uint32, equal, other int) unix.SockFilter {
		return unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: value, Jt: uint8(equal), Jf: uint8(other)}
	}
	allow := unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW}
	notify := unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_USER_NOTIF}

	var code []unix.SockFilter
	for i, a := range abis {
		toRequests := 4*(len(abis)-1-i) + 1
		code = append(code, load(archOffset), jumpIf(a.arch, 0, 2), load(numberOffset), jumpIf(a.ioctl, toRequests, 0))
	}
	code = append(code, allow, load(requestOffset))
	for i, request := range requests {
		code = append(code, jumpIf(request, len(requests)-i, 0))
	}
	return append(code, allow, notify)
}

// Install traps the requests of the calling thread, which the caller has locked
// for good, and of every process that it starts. Without CAP_SYS_ADMIN, those
// processes can no longer gain privilege.
func Install(requests []uint32) (*Listener, error) {
	if abis() == nil {
		return nil, fmt.Errorf("no filter is known for %s", runtime.GOARCH)
	}
	code := program(abis(), requests)
	// SPEC_ALLOW: this is no sandbox, and should not slow the program like one.
	const basic = unix.SECCOMP_FILTER_FLAG_NEW_LISTENER | unix.SECCOMP_FILTER_FLAG_SPEC_ALLOW
	flags := uintptr(basic | unix.SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV)
	fd, err := setFilter(code, flags)
	if errors.Is(err, unix.EINVAL) { // before Linux 5.19
		flags = basic
		fd, err = setFilter(code, flags)
	}
	if errors.Is(err, unix.EACCES) {
		_ = unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) // if that fails, so will the filter
		fd, err = setFilter(code, flags)
	}
	if err != nil {
		return nil, fmt.Errorf("%s (seccomp: %w)", whyNot(err), err)
	}
	// From Linux 6.6 the caller and the receiver can hand one processor to each other.
	_ = unix.IoctlSetInt(fd, unix.SECCOMP_IOCTL_NOTIF_SET_FLAGS, unix.SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP)
	return &Listener{fd}, nil
}

func setFilter(code []unix.SockFilter, flags uintptr) (int, error) {
	prog := unix.SockFprog{Len: uint16(len(code)), Filter: &code[0]}
	fd, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, flags, uintptr(unsafe.Pointer(&prog)))
	if errno != 0 {
		return -1, errno
	}
	return int(fd), nil
}

func whyNot(err error) string {
	switch {
	case errors.Is(err, unix.EBUSY):
		return "Linux allows one trap for each process, and this one already runs inside " +
			"another dialect or under a supervisor that uses one; dialects cannot be nested"
	case errors.Is(err, unix.EINVAL), errors.Is(err, unix.ENOSYS):
		return "this kernel or emulator lacks seccomp user notification, which needs Linux 5.5 or later"
	}
	return "a sandbox or security policy forbids new seccomp filters"
}
