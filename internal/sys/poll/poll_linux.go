// Package poll is the one place where an event loop sleeps.
package poll

import (
	"errors"
	"fmt"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Set gathers what the parts of a loop wait for. It is filled anew before
// each Wait, and then allocates nothing.
type Set struct {
	fds      []unix.PollFd
	results  []*int16
	deadline time.Time
	left     unix.Timespec
}

// Add waits for events on fd. Wait stores what happened in result.
func (s *Set) Add(fd int, events int16, result *int16) {
	s.fds = append(s.fds, unix.PollFd{Fd: int32(fd), Events: events})
	s.results = append(s.results, result)
}

// Until waits no longer than until t. The zero time sets no limit.
func (s *Set) Until(t time.Time) {
	if !t.IsZero() && (s.deadline.IsZero() || t.Before(s.deadline)) {
		s.deadline = t
	}
}

// Immediately keeps Wait from sleeping.
func (s *Set) Immediately() { s.Until(time.Now()) }

// Wait sleeps until something in the set happens, and empties the set.
func (s *Set) Wait() error {
	ready, err := s.waitBriefly()
	if err == nil && ready == 0 {
		_, err = unix.Ppoll(s.fds, s.timeout(), nil)
	}
	for i, result := range s.results {
		*result = s.fds[i].Revents
	}
	s.fds, s.results, s.deadline = s.fds[:0], s.results[:0], time.Time{}
	if err != nil && !errors.Is(err, unix.EINTR) {
		return fmt.Errorf("poll: %w", err)
	}
	return nil
}

// brief is how long a busy loop usually waits at most.
const brief = time.Millisecond

// waitBriefly does not tell Go's scheduler that it sleeps. That would wake other threads
// to cover for ours, and so delay each echo.
func (s *Set) waitBriefly() (int, error) {
	limit := brief
	if !s.deadline.IsZero() {
		limit = min(brief, max(0, time.Until(s.deadline)))
	}
	timeout := unix.NsecToTimespec(int64(limit))
	n, _, errno := unix.RawSyscall6(unix.SYS_PPOLL,
		uintptr(unsafe.Pointer(unsafe.SliceData(s.fds))), uintptr(len(s.fds)), uintptr(unsafe.Pointer(&timeout)), 0, 0, 0)
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func (s *Set) timeout() *unix.Timespec {
	if s.deadline.IsZero() {
		return nil
	}
	s.left = unix.NsecToTimespec(int64(max(0, time.Until(s.deadline))))
	return &s.left
}

// Now returns which of events, or which errors, fd has at this moment.
func Now(fd int, events int16) int16 {
	fds := [...]unix.PollFd{{Fd: int32(fd), Events: events}}
	for {
		if _, err := unix.Poll(fds[:], 0); !errors.Is(err, unix.EINTR) {
			return fds[0].Revents
		}
	}
}

// HungUp reports whether fd's other side has gone: a terminal has hung up or been revoked,
// or a pipe has no writer left.
func HungUp(fd int) bool { return Now(fd, 0)&unix.POLLHUP != 0 }
