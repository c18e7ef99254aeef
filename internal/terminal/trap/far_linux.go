package trap

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// transferFar reaches an address that does not fit in one of our pointers. It goes through
// /proc/PID/mem, which ignores page protection, so it looks at that first.
func transferFar(way direction, pid int, addr uint64, p []byte) error {
	maps, err := os.ReadFile(fmt.Sprintf("/proc/%d/maps", pid))
	if err != nil {
		return ErrOpaque
	}
	if !allows(string(maps), way, addr, uint64(len(p))) {
		return unix.EFAULT
	}
	mem, err := os.OpenFile(fmt.Sprintf("/proc/%d/mem", pid), os.O_RDWR, 0)
	if err != nil {
		return ErrOpaque
	}
	defer func() { _ = mem.Close() }()
	move := mem.ReadAt
	if way == writing {
		move = mem.WriteAt
	}
	if _, err := move(p, int64(addr)); err != nil {
		return unix.EFAULT
	}
	return nil
}

// allows reports whether the areas in maps, which are in order, give a right to all of a range.
func allows(maps string, way direction, addr, size uint64) bool {
	for line := range strings.Lines(maps) {
		var start, end uint64
		var rights string
		_, _ = fmt.Sscanf(line, "%x-%x %s", &start, &end, &rights)
		if addr < start || addr >= end || !strings.Contains(rights, string(way)) {
			continue
		}
		if size <= end-addr {
			return true
		}
		addr, size = end, size-(end-addr)
	}
	return false
}
