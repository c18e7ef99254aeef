package proc

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

// A status is the text of /proc/ID/status.
type status string

func readStatus(id int) (status, error) {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", id))
	return status(data), err
}

func (s status) field(name string) string {
	_, rest, _ := strings.Cut(string(s), "\n"+name+":\t")
	value, _, _ := strings.Cut(rest, "\n")
	return value
}

// bits returns the lowest 64 bits of a field that is written in hex. On MIPS a set of
// signals has 128.
func (s status) bits(name string) uint64 {
	digits := s.field(name)
	bits, _ := strconv.ParseUint(digits[max(0, len(digits)-16):], 16, 64)
	return bits
}

// Leader returns the id of the process that a thread belongs to.
func Leader(thread int) (int, error) {
	s, err := readStatus(thread)
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(s.field("Tgid"))
}

// Threads returns the ids of a process's threads.
func (p Process) Threads() (ids []int) {
	entries, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", p.ID))
	for _, entry := range entries {
		id, _ := strconv.Atoi(entry.Name())
		ids = append(ids, id)
	}
	return ids
}

// Channel returns the kernel function in which a process sleeps, or "".
func (p Process) Channel() string {
	name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/wchan", p.ID))
	return strings.TrimPrefix(string(name), "0")
}

// IsBusy reports whether a thread of the process is running, or waits for a disk.
func (p Process) IsBusy() bool {
	return slices.ContainsFunc(p.Threads(), func(id int) bool {
		thread, _ := Read(id)
		return thread.State == 'R' || thread.State == 'D'
	})
}
