package proc

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// IsFlocked reports whether some process holds a flock on path, without opening it. It cannot
// see the locks of processes outside our PID namespace.
func IsFlocked(path string) bool {
	var file unix.Stat_t
	if unix.Stat(path, &file) != nil {
		return false
	}
	device := uint64(file.Dev) //nolint:unconvert // it has 32 bits on MIPS
	id := fmt.Sprintf(" %02x:%02x:%d ", unix.Major(device), unix.Minor(device), file.Ino)
	locks, _ := os.ReadFile("/proc/locks")
	for line := range strings.Lines(string(locks)) {
		if strings.Contains(line, " FLOCK ") && strings.Contains(line, id) {
			return true
		}
	}
	return false
}
