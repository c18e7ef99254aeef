package pty

import (
	"encoding/binary"
	"fmt"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// An eventQueue is an inotify descriptor that reports opens and closes.
type eventQueue struct {
	fd      int
	watched map[int32]*openers
	events  []openEvent
}

type openEvent struct {
	of     *openers
	opened bool
}

const openEvents = unix.IN_OPEN | unix.IN_CLOSE

func explainInotify(err error) error {
	if err != nil {
		return fmt.Errorf("cannot watch a pty with inotify, whose limits are in /proc/sys/fs/inotify: %w", err)
	}
	return nil
}

func (q *eventQueue) open() (err error) {
	q.watched = map[int32]*openers{}
	q.fd, err = unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	return err
}

// add watches a path, whose events are dropped if o is nil.
func (q *eventQueue) add(path string, o *openers) error {
	watch, err := unix.InotifyAddWatch(q.fd, path, openEvents)
	if err == nil {
		q.watched[int32(watch)] = o
	}
	return err
}

func (q *eventQueue) remove(o *openers) {
	for watch, its := range q.watched {
		if its == o {
			delete(q.watched, watch)
			_, _ = unix.InotifyRmWatch(q.fd, uint32(watch))
		}
	}
}

// read empties the queue into events, and reports whether the kernel has kept them all.
func (q *eventQueue) read() (complete bool) {
	var buf [4096]byte
	q.events, complete = q.events[:0], true
	for {
		n, _ := sysfd.Read(q.fd, buf[:])
		if n == 0 {
			return complete
		}
		for data := buf[:n]; len(data) > 0; { // each is a struct inotify_event, and a name
			watch, mask := int32(binary.NativeEndian.Uint32(data)), binary.NativeEndian.Uint32(data[4:])
			data = data[unix.SizeofInotifyEvent+binary.NativeEndian.Uint32(data[12:]):]
			complete = complete && mask&unix.IN_Q_OVERFLOW == 0
			if o := q.watched[watch]; o != nil && mask&openEvents != 0 {
				q.events = append(q.events, openEvent{o, mask&unix.IN_OPEN != 0})
			}
		}
	}
}
