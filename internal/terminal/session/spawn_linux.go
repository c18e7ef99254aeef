package session

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// spawn starts the command: in its parent's job, at the head of a session, or as the
// foreground job of ours.
func spawn(spec Spec) (int, error) {
	attr := &syscall.ProcAttr{Env: os.Environ(), Files: []uintptr{0, 1, 2}}
	switch spec.Place {
	case OurJob:
		attr.Sys = &syscall.SysProcAttr{Setpgid: spec.job != 0, Pgid: spec.job}
		defer func() { _ = unix.Setpgid(0, 0) }() // if the leader has stayed in that job until now
	case HeadOfSession:
		attr.Sys = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	default:
		attr.Sys = &syscall.SysProcAttr{Foreground: true}
	}
	return launch(spec.Program, spec.Args, func(path string, args []string) (int, error) { return syscall.ForkExec(path, args, attr) })
}

// launch finds program as execvp(3) would, has start run it, and explains a failure.
func launch(program string, args []string, start func(path string, args []string) (int, error)) (int, error) {
	path, ok := lookPath(program)
	if !ok {
		return 0, &ExecError{Reason: fmt.Sprintf("%s: command not found", cmp.Or(program, `""`)), NotFound: true}
	}
	pid, err := start(path, args)
	if errors.Is(err, unix.ENOEXEC) && isText(path) { // a script from before #!
		pid, err = start("/bin/sh", append([]string{"sh", "--", path}, args[1:]...))
	}
	if err == nil {
		return pid, nil
	}
	failure := &ExecError{Reason: fmt.Sprintf("%s: %v", program, err), NotFound: errors.Is(err, unix.ENOENT)}
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		failure.Reason = program + ": is a directory"
	} else if statErr == nil && failure.NotFound {
		failure.Reason = program + ": its interpreter is missing (check the #! line, also for a CR at its end)"
	}
	return 0, failure
}

// lookPath prefers a file that can be run, and failing that names one that
// cannot, so that the error is "permission denied" rather than "not found".
func lookPath(program string) (path string, found bool) {
	if strings.Contains(program, "/") {
		return program, true
	}
	dirs, ok := os.LookupEnv("PATH")
	if !ok {
		dirs = "/usr/local/bin:/usr/bin:/bin"
	}
	for dir := range strings.SplitSeq(dirs, ":") {
		candidate := cmp.Or(dir, ".") + "/" + program
		if info, err := os.Stat(candidate); err != nil || info.IsDir() {
			continue
		}
		if unix.Access(candidate, unix.X_OK) == nil {
			return candidate, true
		}
		path = cmp.Or(path, candidate)
	}
	return path, path != ""
}

// isText tells a script from a binary for another machine, as shells do.
func isText(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	head := make([]byte, 80)
	n, _ := f.Read(head)
	first, _, _ := strings.Cut(string(head[:n]), "\n")
	return !strings.Contains(first, "\x00")
}
