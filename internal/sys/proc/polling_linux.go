package proc

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// maxWatched bounds how many descriptors of one wait are looked at.
const maxWatched = 4096

// MayPoll reports whether a thread of the process sleeps in poll, select or
// epoll for input from one of the paths, or in a wait that is closed to us.
func (p Process) MayPoll(paths ...string) bool {
	for _, id := range p.Threads() {
		thread := Process{ID: id}
		channel := thread.Channel()
		if !strings.Contains(channel, "poll") && !strings.Contains(channel, "select") {
			continue
		}
		fds, err := thread.watched(strings.Contains(channel, "ep"))
		if os.IsPermission(err) || slices.ContainsFunc(fds, func(fd int) bool { return thread.leadsTo(fd, paths) }) {
			return true
		}
	}
	return false
}

// watched returns the descriptors that a sleeping thread waits to read. The
// calls' numbers differ between ABIs, so their arguments tell them apart.
func (p Process) watched(epoll bool) ([]int, error) {
	call, err := os.ReadFile(fmt.Sprintf("/proc/%d/syscall", p.ID))
	if err != nil {
		return nil, err
	}
	var number int
	var first, second uint64
	if _, err := fmt.Sscanf(string(call), "%d %v %v", &number, &first, &second); err != nil {
		return nil, err
	}
	const lowestAddress = 1 << 16
	switch {
	case epoll:
		return []int{int(first)}, nil
	case first < lowestAddress:
		return p.selectSet(second, int(min(first, maxWatched)))
	}
	return p.pollSet(first, int(min(second, maxWatched)))
}

func (p Process) selectSet(address uint64, count int) (fds []int, _ error) {
	const long = bits.UintSize / 8
	set, err := p.memory(address, (count+bits.UintSize-1)/bits.UintSize*long)
	for fd := range min(count, 8*len(set)) {
		at := fd / 8
		if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
			at ^= long - 1
		}
		if set[at]&(1<<(fd%8)) != 0 {
			fds = append(fds, fd)
		}
	}
	return fds, err
}

func (p Process) pollSet(address uint64, count int) (fds []int, _ error) {
	const size = 8 // of struct pollfd
	set, err := p.memory(address, count*size)
	for entry := range slices.Chunk(set, size) {
		if binary.NativeEndian.Uint16(entry[4:])&^unix.POLLOUT != 0 {
			fds = append(fds, int(int32(binary.NativeEndian.Uint32(entry))))
		}
	}
	return fds, err
}

func (p Process) memory(address uint64, size int) ([]byte, error) {
	mem, err := os.Open(fmt.Sprintf("/proc/%d/mem", p.ID))
	if err != nil {
		return nil, err
	}
	defer func() { _ = mem.Close() }()
	data := make([]byte, size)
	if _, err := mem.ReadAt(data, int64(address)); err != nil {
		return nil, err
	}
	return data, nil
}

// leadsTo reports whether fd is one of the paths, or an epoll set that has one.
func (p Process) leadsTo(fd int, paths []string) bool {
	isPath := func(fd int) bool { return slices.Contains(paths, p.target(fd)) }
	if p.target(fd) != "anon_inode:[eventpoll]" {
		return isPath(fd)
	}
	return slices.ContainsFunc(p.epollMembers(fd), isPath)
}
