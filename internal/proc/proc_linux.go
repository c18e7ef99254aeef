// Package proc reads the state of processes from /proc.
package proc

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/sigstate"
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
}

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
		Signals: sigstate.State{Blocked: sigstate.Set(field(32)), Ignored: sigstate.Set(field(33))},
	}, nil
}

// Leader returns the id of the process that a thread belongs to.
func Leader(thread int) (int, error) {
	data, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", thread))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(data), "\nTgid:\t")
	id, _, _ := strings.Cut(rest, "\n")
	return strconv.Atoi(id)
}

// Group returns the living members of a process group.
func Group(group int) (members []Process) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if id, err := strconv.Atoi(entry.Name()); err == nil {
			if p, err := Read(id); err == nil && p.Group == group && p.State != 'Z' {
				members = append(members, p)
			}
		}
	}
	return members
}

// Orphaned reports whether a process group has no parent in its session that
// could continue it after a stop.
func Orphaned(group int) bool {
	for _, p := range Group(group) {
		if parent, err := Read(p.Parent); err == nil && parent.Group != group && parent.Session == p.Session {
			return false
		}
	}
	return true
}
