// Package proc reads the state of processes from /proc.
package proc

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Process is a process or one of its threads.
type Process struct {
	ID, Parent     int
	Group, Session int
	Name           string
	State          byte   // R running, S sleeping, T stopped, Z zombie and so on
	Terminal       uint64 // the device number of the controlling terminal, or 0
	Foreground     int    // that terminal's foreground group
	Signals        sigstate.State
	Exiting        bool
	// ended is false for a zombie that is only the main thread, while others run.
	ended bool

	UserTime, SystemTime time.Duration
	Resident             int64 // bytes
}

const (
	exitingFlag = 0x4 // PF_EXITING
	tick        = 10 * time.Millisecond
)

// Read returns the process or thread with the given id.
func Read(id int) (Process, error) {
	path := fmt.Sprintf("/proc/%d/stat", id)
	data, err := os.ReadFile(path)
	if err != nil {
		return Process{}, err
	}
	// The name may hold anything, even ") ".
	open, end := bytes.IndexByte(data, '('), bytes.LastIndexByte(data, ')')
	fields := strings.Fields(string(data[end+1:]))
	if open < 0 || end < open || len(fields) < 31 {
		return Process{}, fmt.Errorf("%s has an unknown format", path)
	}
	field := func(n int) int64 { // as proc(5) numbers them
		value, _ := strconv.ParseInt(fields[n-3], 10, 64)
		return value
	}
	return Process{
		ID: id, Name: string(data[open+1 : end]), State: fields[0][0],
		Parent: int(field(4)), Group: int(field(5)), Session: int(field(6)),
		Terminal: uint64(uint32(field(7))), Foreground: int(field(8)),
		Signals:  sigstate.State{Blocked: sigstate.Set(field(32)), Ignored: sigstate.Set(field(33))},
		Exiting:  field(9)&exitingFlag != 0,
		ended:    fields[0] == "Z" && field(20) <= 1,
		UserTime: time.Duration(field(14)) * tick, SystemTime: time.Duration(field(15)) * tick,
		Resident: field(24) * int64(os.Getpagesize()),
	}, nil
}

// Group returns the living members of a process group.
func Group(group int) []Process { return members(unix.Getpgid, group) }

// Session returns the living members of a session.
func Session(session int) []Process { return members(unix.Getsid, session) }

// IDs lists all processes.
func IDs() (ids []int) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if id, err := strconv.Atoi(entry.Name()); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

func members(setOf func(pid int) (int, error), set int) (found []Process) {
	for _, id := range IDs() {
		if its, err := setOf(id); err != nil || its != set {
			continue
		}
		if p, err := Read(id); err == nil && !p.ended {
			found = append(found, p)
		}
	}
	return found
}

// Orphaned reports whether the members of a process group have no parent in their
// session that could continue them after a stop.
func Orphaned(group []Process) bool {
	for _, p := range group {
		if parent, err := Read(p.Parent); err == nil && parent.Group != p.Group && parent.Session == p.Session {
			return false
		}
	}
	return true
}
