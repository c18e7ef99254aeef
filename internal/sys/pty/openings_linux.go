package pty

import (
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// An OpenWatch tells of each open and close of chosen ptys, by any process.
//
// inotify merges an event with the one before it if they are alike, so that two opens
// can pass for one. To keep them apart we watch /dev/pts as well, whose own event comes in
// between. That brings the events of every other pty too. So there is a second queue, for
// ours alone, and only that one wakes us.
type OpenWatch struct {
	waker, counter eventQueue
	ready          [2]int16
	// Until alertUntil the counter wakes us too, since it may get an event after the waker has.
	alertUntil time.Time
}

// eventLag is more than the kernel takes between putting an event in one queue and the other.
const eventLag = time.Second

// An eventQueue is an inotify descriptor.
type eventQueue struct {
	fd       int
	watchers map[int32]func(opened bool)
	events   []openEvent
}

type openEvent struct {
	watch  int32
	opened bool
}

const openEvents = unix.IN_OPEN | unix.IN_CLOSE

// NewOpenWatch returns an OpenWatch that watches nothing yet.
func NewOpenWatch() (*OpenWatch, error) {
	w := new(OpenWatch)
	err := errors.Join(w.waker.open(), w.counter.open())
	if err == nil {
		_, err = unix.InotifyAddWatch(w.counter.fd, "/dev/pts", openEvents)
	}
	return w, explainInotify(err)
}

func explainInotify(err error) error {
	if err != nil {
		return fmt.Errorf("cannot watch a pty with inotify, whose limits are in /proc/sys/fs/inotify: %w", err)
	}
	return nil
}

func (q *eventQueue) open() (err error) {
	q.watchers = map[int32]func(bool){}
	q.fd, err = unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	return err
}

// Add has tell called for each later open and close of a pty, until forget is called.
func (w *OpenWatch) Add(h *Host, tell func(opened bool)) (forget func(), err error) {
	counted, counterErr := w.counter.add(h, tell)
	woken, wakerErr := w.waker.add(h, tell)
	return func() {
		w.counter.remove(counted)
		w.waker.remove(woken)
	}, explainInotify(errors.Join(counterErr, wakerErr))
}

func (q *eventQueue) add(h *Host, tell func(bool)) (int32, error) {
	watch, err := unix.InotifyAddWatch(q.fd, h.Slave.Name(), openEvents)
	if err == nil {
		q.watchers[int32(watch)] = tell
	}
	return int32(watch), err
}

func (q *eventQueue) remove(watch int32) {
	delete(q.watchers, watch)
	_, _ = unix.InotifyRmWatch(q.fd, uint32(watch))
}

// Watch waits until Tell has something to tell.
func (w *OpenWatch) Watch(set *poll.Set) {
	set.Add(w.waker.fd, unix.POLLIN, &w.ready[0])
	if !w.alertUntil.IsZero() {
		set.Add(w.counter.fd, unix.POLLIN, &w.ready[1])
	}
}

// HasNews reports whether Watch has found something.
func (w *OpenWatch) HasNews() bool { return w.ready != [2]int16{} }

// Tell tells of all that has happened by now.
func (w *OpenWatch) Tell() {
	counterHasNews := w.ready[1] != 0
	clear(w.ready[:])
	w.waker.read()
	switch {
	case len(w.waker.events) > 0:
		w.alertUntil = time.Now().Add(eventLag)
	case !counterHasNews:
		return
	case time.Now().After(w.alertUntil):
		w.alertUntil = time.Time{}
	}
	source := &w.counter
	if complete := w.counter.read(); !complete { // other ptys have filled it while ours were idle
		source = &w.waker
	}
	for _, event := range source.events {
		source.watchers[event.watch](event.opened)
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
			if q.watchers[watch] != nil && mask&openEvents != 0 {
				q.events = append(q.events, openEvent{watch, mask&unix.IN_OPEN != 0})
			}
		}
	}
}
