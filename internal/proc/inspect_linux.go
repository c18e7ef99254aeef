package proc

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// statusField returns one line of /proc/ID/status.
func statusField(id int, name string) (string, error) {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", id))
	_, rest, _ := strings.Cut(string(data), "\n"+name+":\t")
	value, _, _ := strings.Cut(rest, "\n")
	return value, err
}

// Leader returns the id of the process that a thread belongs to.
func Leader(thread int) (int, error) {
	id, err := statusField(thread, "Tgid")
	if err != nil {
		return 0, err
	}
	return strconv.Atoi(id)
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

// IsAdministrator reports whether a thread has CAP_SYS_ADMIN where we would have
// it. In a user namespace of its own, anyone has.
func IsAdministrator(thread int) bool {
	field, _ := statusField(thread, "CapEff")
	capabilities, _ := strconv.ParseUint(field, 16, 64)
	theirs, _ := os.Readlink(fmt.Sprintf("/proc/%d/ns/user", thread))
	ours, _ := os.Readlink("/proc/self/ns/user")
	return capabilities&(1<<unix.CAP_SYS_ADMIN) != 0 && theirs == ours
}

// Channel returns the kernel function in which a process sleeps, or "".
func (p Process) Channel() string {
	name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/wchan", p.ID))
	return strings.TrimPrefix(string(name), "0")
}
