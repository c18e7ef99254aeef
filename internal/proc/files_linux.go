package proc

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// MayHold reports whether a process has one of the paths open, or is closed to us.
func (p Process) MayHold(paths ...string) bool {
	fds, err := p.openings(paths)
	return len(fds) > 0 || os.IsPermission(err)
}

// HoldsNonBlocking reports whether a process has one of the paths open with O_NONBLOCK.
func (p Process) HoldsNonBlocking(paths ...string) bool {
	fds, _ := p.openings(paths)
	return slices.ContainsFunc(fds, func(fd int) bool {
		flags := p.fdInfo(fd, "flags: %o")
		return len(flags) > 0 && flags[0]&unix.O_NONBLOCK != 0
	})
}

func (p Process) openings(paths []string) (fds []int, _ error) {
	entries, err := os.ReadDir(fmt.Sprintf("/proc/%d/fd", p.ID))
	for _, entry := range entries {
		if fd, _ := strconv.Atoi(entry.Name()); slices.Contains(paths, p.target(fd)) {
			fds = append(fds, fd)
		}
	}
	return fds, err
}

func (p Process) target(fd int) string {
	path, _ := os.Readlink(fmt.Sprintf("/proc/%d/fd/%d", p.ID, fd))
	return path
}

// fdInfo returns the number from each line about fd that fits format.
func (p Process) fdInfo(fd int, format string) (numbers []int) {
	info, _ := os.ReadFile(fmt.Sprintf("/proc/%d/fdinfo/%d", p.ID, fd))
	for line := range strings.Lines(string(info)) {
		var n int
		if _, err := fmt.Sscanf(line, format, &n); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}
