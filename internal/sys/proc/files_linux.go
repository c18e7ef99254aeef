package proc

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// MayHold reports whether a process has one of the paths open, or is closed to us.
func (p Process) MayHold(paths ...string) bool {
	fds, err := p.openings(paths)
	return len(fds) > 0 || os.IsPermission(err)
}

// Holds reports whether a process has the very same file open, under the name that it has here.
func (p Process) Holds(file *os.File) bool {
	ours, err := file.Stat()
	fds, _ := p.openings([]string{file.Name()})
	return err == nil && slices.ContainsFunc(fds, func(fd int) bool {
		theirs, err := os.Stat(fmt.Sprintf("/proc/%d/fd/%d", p.ID, fd))
		return err == nil && os.SameFile(ours, theirs)
	})
}

// HoldsNonBlocking reports whether a process has one of the paths open with O_NONBLOCK.
func (p Process) HoldsNonBlocking(paths ...string) bool {
	fds, _ := p.openings(paths)
	return slices.ContainsFunc(fds, func(fd int) bool {
		opening, _ := ReadOpening(p.ID, fd)
		return opening.Flags&unix.O_NONBLOCK != 0
	})
}

// An Opening is what one descriptor referred to at one moment.
type Opening struct {
	Flags, Mount int
	Inode        uint64 // 0 before Linux 5.14
}

// ReadOpening describes a descriptor of a process or thread.
func ReadOpening(id, fd int) (o Opening, _ error) {
	info, err := fdInfo(id, fd)
	if err != nil {
		return o, err
	}
	var position int64
	if n, err := fmt.Sscanf(info, "pos: %d\nflags: %o\nmnt_id: %d\nino: %d", &position, &o.Flags, &o.Mount, &o.Inode); n < 3 {
		return o, err
	}
	return o, nil
}

func (p Process) openings(paths []string) (fds []int, _ error) {
	entries, err := os.ReadDir(fmt.Sprintf("/proc/%d/fd", p.ID))
	for _, entry := range entries {
		if fd, _ := strconv.Atoi(entry.Name()); slices.Contains(paths, p.target(fd)) {
			fds = append(fds, fd)
		}
	}
	return fds, err
}

func (p Process) target(fd int) string {
	path, _ := os.Readlink(fmt.Sprintf("/proc/%d/fd/%d", p.ID, fd))
	return path
}

func fdInfo(id, fd int) (string, error) {
	info, err := os.ReadFile(fmt.Sprintf("/proc/%d/fdinfo/%d", id, fd))
	return string(info), err
}

// epollMembers returns the descriptors that an epoll set watches.
func (p Process) epollMembers(set int) (fds []int) {
	info, _ := fdInfo(p.ID, set)
	for line := range strings.Lines(info) {
		var fd int
		if _, err := fmt.Sscanf(line, "tfd: %d", &fd); err == nil {
			fds = append(fds, fd)
		}
	}
	return fds
}

// LastInput reports whether a process's standard input is a pipe, other than that of this
// process, whose writers have all closed it. If so, it says how many bytes are left in it.
func (p Process) LastInput() (unread int, ended bool) {
	pipe := p.target(0)
	if !strings.HasPrefix(pipe, "pipe:") || pipe == (Process{ID: os.Getpid()}).target(0) {
		return 0, false
	}
	fd, err := unix.Open(fmt.Sprintf("/proc/%d/fd/0", p.ID), unix.O_RDONLY|unix.O_NONBLOCK|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
	if err != nil {
		return 0, false
	}
	defer func() { _ = unix.Close(fd) }()
	if !poll.HungUp(fd) {
		return 0, false
	}
	count, _ := unix.IoctlGetUint32(fd, unix.TIOCINQ)
	return int(count), true
}
