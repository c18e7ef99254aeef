package outer

import (
	"os"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// pipelineStart bounds the wait for the rest of a pipeline to start.
const pipelineStart = 100 * time.Millisecond

// pagerHasKeyboard reports whether a later program in our pipeline, such as
// less, has taken the terminal on stdin. If we took it too, each would steal
// keys from the other, and restore the other's modes in the end.
//
// It first lets those programs get as far as waiting for our output.
func pagerHasKeyboard() bool {
	if info, err := os.Stdout.Stat(); err != nil || info.Mode()&os.ModeNamedPipe == 0 || !isOurs(os.Stdin) {
		return false
	}
	others := restOfJob()
	for deadline := time.Now().Add(pipelineStart); slices.ContainsFunc(others, isStarting) && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
		others = restOfJob()
	}
	s, err := termios.Get(os.Stdin)
	return err == nil && !s.Flags.Has(termios.ICANON) && slices.ContainsFunc(others, mayReadKeys)
}

// mayReadKeys knows by name the pagers that may find the terminal through stderr.
func mayReadKeys(p proc.Process) bool {
	return p.ID != os.Getppid() && (slices.Contains([]string{"less", "more", "pager", "pg"}, p.Name) || p.MayHold("/dev/tty"))
}

// restOfJob includes our parent, which may have yet to start the others.
func restOfJob() []proc.Process {
	job := slices.DeleteFunc(proc.Group(unix.Getpgrp()), func(p proc.Process) bool { return p.ID == os.Getpid() })
	if parent, err := proc.Read(os.Getppid()); err == nil {
		job = append(job, parent)
	}
	return job
}

func isStarting(p proc.Process) bool { return p.State == 'R' || p.State == 'D' }
