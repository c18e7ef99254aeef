package outer

import (
	"fmt"

	"golang.org/x/sys/unix"
)

// reopen returns a descriptor for the same pipe or terminal that does not block.
// Setting O_NONBLOCK on fd itself would change it for the shell too. Where there
// is no such descriptor it returns fd, and whether that can block.
func reopen(fd, access int) (usable int, mayBlock bool) {
	var st unix.Stat_t
	if unix.Fstat(fd, &st) != nil {
		return fd, false
	}
	device, err := unix.IoctlGetUint32(fd, unix.TIOCGDEV)
	isTerminal := err == nil
	switch kind := st.Mode & unix.S_IFMT; {
	case kind == unix.S_IFSOCK:
		return fd, true
	case kind != unix.S_IFIFO && !isTerminal:
		return fd, false
	}
	// Opening must not widen what we were given, nor make a new pty from a master.
	flags, _ := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	_, err = unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	isMaster, mode := err == nil, flags&unix.O_ACCMODE
	if isMaster || (mode != unix.O_RDWR && mode != access) {
		return fd, true
	}
	again, err := unix.Open(fmt.Sprint("/proc/self/fd/", fd), access|unix.O_NONBLOCK|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return fd, true
	}
	if same, _ := unix.IoctlGetUint32(again, unix.TIOCGDEV); same != device { // /dev/tty has changed its meaning
		_ = unix.Close(again)
		return fd, true
	}
	return again, false
}
