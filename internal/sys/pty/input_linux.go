package pty

import (
	"errors"
	"fmt"
	"runtime"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Write offers p as input, and returns how much the pty took.
func (h *Host) Write(p []byte) (int, error) {
	n, err := sysfd.Write(h.master, p)
	if errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) {
		return 0, nil
	} else if err != nil {
		return 0, fmt.Errorf("write to %s: %w", h.Slave.Name(), err)
	}
	return n, nil
}

// WatchRoom waits until Write can take more.
func (h *Host) WatchRoom(set *poll.Set, result *int16) { set.Add(h.master, unix.POLLOUT, result) }

// WatchReads waits until the program may have read. Call Empty afterwards.
func (h *Host) WatchReads(set *poll.Set, result *int16) { set.Add(h.reads, unix.POLLIN, result) }

// Empty reports whether the program has read all that was written, and rearms
// WatchReads.
func (h *Host) Empty() bool {
	var events [1]unix.EpollEvent
	_, _ = unix.EpollWait(h.reads, events[:], 0)
	// Input reaches the queue asynchronously, and a poll that finds none waits
	// for what is on its way. It ignores fewer than MIN bytes, hence the count.
	return poll.Now(h.slave, unix.POLLIN)&unix.POLLIN == 0 && h.Unread() == 0
}

// AwaitInput waits, if the program's queue is empty, for what has been written to reach it.
func (h *Host) AwaitInput() { poll.Now(h.slave, unix.POLLIN) }

// HasSleepingReader reports whether a process waits in a read. It holds a lock, for which a
// read of our own would have to wait.
func (h *Host) HasSleepingReader() bool {
	_, err := unix.Read(h.slave, nil)
	return errors.Is(err, unix.EAGAIN)
}

// Unread returns how many bytes have reached the program's queue.
func (h *Host) Unread() int { return getInt(h.slave, unix.TIOCINQ) }

// TakeBack empties the program's queue, under EXTPROC, and returns how many
// bytes it held. It reads them, so each byte goes to us or the program, never
// to both.
func (h *Host) TakeBack() (taken int) {
	var buf [QueueSize]byte
	// While the program is inside a read, ours fails. That read is about to
	// return, since there is input; the bound is for a program that a cgroup has frozen.
	for tries := 0; tries < 10000 && !h.Empty(); tries++ {
		n, err := unix.Read(h.slave, buf[:])
		if err != nil {
			runtime.Gosched()
			continue
		}
		taken += max(n, 1) // an end of file is one byte in the queue
	}
	return taken
}

// TakeAll empties the queue of a program that has ended or stopped, even of half
// a line. An end of file comes out as a NUL.
func (h *Host) TakeAll() []byte {
	t, err := termios.GetLinux(h.Master)
	if err != nil {
		return nil
	}
	raw := t
	raw.Lflag &^= unix.ICANON
	defer func() { _ = termios.SetLinux(h.Master, termios.Now, &t) }()
	if err := termios.SetLinux(h.Master, termios.Now, &raw); err != nil || h.Empty() {
		return nil
	}
	buf := make([]byte, QueueSize+1)
	n, _ := unix.Read(h.slave, buf)
	return buf[:max(n, 0)]
}
