package softtty

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/ttykit/ttykit/internal/sys/proc"
)

// statusLine is BSD's answer to ^T: the load, and the liveliest process of the
// foreground job.
func statusLine(foreground int) string {
	averages, _ := os.ReadFile("/proc/loadavg")
	load, _, _ := strings.Cut(string(averages), " ")
	job := proc.Group(foreground)
	if foreground <= 0 || len(job) == 0 {
		return "load: " + load + "  no foreground process group"
	}
	running := func(p proc.Process) int { return strings.Count(string(p.State), "R") }
	p := slices.MaxFunc(job, func(a, b proc.Process) int {
		return cmp.Or(cmp.Compare(running(a), running(b)), cmp.Compare(a.ID, b.ID))
	})
	state := cmp.Or(p.Channel(), "sleeping")
	switch p.State {
	case 'R':
		state = "running"
	case 'T', 't':
		state = "stopped"
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return '?'
	}, p.Name)
	return fmt.Sprintf("load: %s  cmd: %s %d [%s] %.2fu %.2fs %dk",
		load, name, p.ID, state, p.UserTime.Seconds(), p.SystemTime.Seconds(), p.Resident>>10)
}
