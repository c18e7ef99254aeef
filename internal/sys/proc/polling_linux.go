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
	polls, hidden := p.polls(forInput, paths)
	return polls || hidden
}

// PollsForRoom reports whether a thread is seen to sleep in such a wait until it can write to path.
func (p Process) PollsForRoom(path string) bool {
	polls, _ := p.polls(forRoom, []string{path})
	return polls
}

// A purpose is what a descriptor is watched for. Its value is the place of that set among
// the arguments of select.
type purpose int

const forInput, forRoom purpose = 1, 2

func (p Process) polls(why purpose, paths []string) (found, hidden bool) {
	for _, id := range p.Threads() {
		thread := Process{ID: id}
		channel := thread.Channel()
		if !strings.Contains(channel, "poll") && !strings.Contains(channel, "select") {
			continue
		}
		fds, err := thread.watched(why, strings.Contains(channel, "ep"))
		hidden = hidden || os.IsPermission(err)
		if slices.ContainsFunc(fds, func(fd int) bool { return thread.leadsTo(fd, paths) }) {
			return true, hidden
		}
	}
	return false, hidden
}

// A systemCall is a call's number and its first arguments.
type systemCall struct {
	number int
	args   [3]uint64
}

// sleepingCall returns the call in which a thread sleeps.
func (p Process) sleepingCall() (call systemCall, _ error) {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/syscall", p.ID))
	if err == nil {
		_, err = fmt.Sscanf(string(text), "%d %v %v %v", &call.number, &call.args[0], &call.args[1], &call.args[2])
	}
	return call, err
}

// watched returns the descriptors that a sleeping thread waits on. The calls' numbers
// differ between ABIs, so their arguments tell them apart.
func (p Process) watched(why purpose, epoll bool) ([]int, error) {
	const lowestAddress = 1 << 16
	switch call, err := p.sleepingCall(); {
	case err != nil:
		return nil, err
	case epoll:
		return []int{int(call.args[0])}, nil
	case call.args[0] < lowestAddress:
		return p.selectSet(call.args[why], int(min(call.args[0], maxWatched)))
	default:
		return p.pollSet(why, call.args[0], int(min(call.args[1], maxWatched)))
	}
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

func (p Process) pollSet(why purpose, address uint64, count int) (fds []int, _ error) {
	const size = 8 // of struct pollfd
	set, err := p.memory(address, count*size)
	for entry := range slices.Chunk(set, size) {
		events := binary.NativeEndian.Uint16(entry[4:])
		if (why == forInput && events&^unix.POLLOUT != 0) || (why == forRoom && events&unix.POLLOUT != 0) {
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
