package proc

import (
	"slices"

	"golang.org/x/sys/unix"
)

// writeCalls are the numbers of write and writev: ours, and those of a 32-bit program on x86
// or ARM. Where the latter mean something else, that does not sleep on a descriptor.
var writeCalls = [...]int{unix.SYS_WRITE, unix.SYS_WRITEV, 4, 146}

// Writers returns the threads of the process that sleep in a write to path.
func (p Process) Writers(path string) []int {
	return slices.DeleteFunc(p.Threads(), func(id int) bool {
		thread := Process{ID: id}
		call, err := thread.sleepingCall()
		return err != nil || !slices.Contains(writeCalls[:], call.number) || thread.target(int(int32(call.args[0]))) != path
	})
}

// WritesTo reports whether path is the process's standard output or error.
func (p Process) WritesTo(path string) bool { return p.target(1) == path || p.target(2) == path }
