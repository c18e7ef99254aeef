package proc

import (
	"bufio"
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// ShedPages unmaps the code and constants that this process's start has touched.
// One that waits at a login prompt needs few of them; the others come back from
// the page cache if they are wanted.
func ShedPages() {
	maps, err := os.Open("/proc/self/smaps")
	if err != nil {
		return
	}
	var clean [][2]uintptr
	var area [2]uintptr
	var readOnlyFile bool
	for lines := bufio.NewScanner(maps); lines.Scan(); {
		switch line := lines.Text(); {
		case strings.HasPrefix(line, "Anonymous:"): // pages that differ from the file must stay
			if readOnlyFile && strings.HasSuffix(line, " 0 kB") {
				clean = append(clean, area)
			}
		case strings.Contains(line, "p "):
			var access string
			_, err := fmt.Sscanf(line, "%x-%x %s", &area[0], &area[1], &access)
			readOnlyFile = err == nil && strings.HasPrefix(access, "r-") && strings.Contains(line, " /")
		}
	}
	_ = maps.Close()
	for _, area := range clean {
		_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, area[0], area[1]-area[0], unix.MADV_DONTNEED)
	}
}
