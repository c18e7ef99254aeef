package pty

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// An OpenWatch tells of each open of chosen ptys by any process, and of the last close. The
// zero OpenWatch watches nothing yet.
//
// inotify merges an event with the one before it if they are alike, so that two opens
// can pass for one. To keep them apart we watch /dev/pts as well, whose own event comes in
// between. That brings the events of every other pty too. So there is a second queue, for
// ours alone, and only that one wakes us.
//
// The other ptys can fill the first queue, and two processors can still make two events at
// once. So the count is checked against the kernel's: see [openers].
type OpenWatch struct {
	waker, counter eventQueue
	isOpen         bool
	watched        []*openers

	ready [2]int16
	// Until alertUntil the counter wakes us too, since it may get an event after the waker has.
	alertUntil time.Time
}

// eventLag is more than the kernel takes from an event in one queue to the same in the other,
// or to the end of the close that it reports.
const eventLag = time.Second

// Add has tell called for each later open of a pty that nobody else has open, and for each last close.
func (w *OpenWatch) Add(h *Host, tell func(opened bool)) error {
	if !w.isOpen {
		if err := errors.Join(w.waker.open(), w.counter.open()); err != nil {
			return explainInotify(err)
		}
		w.isOpen = true
	}
	o := &openers{host: h, tell: tell}
	w.watched = append(w.watched, o)
	return explainInotify(errors.Join(w.counter.add("/dev/pts", nil), w.counter.add(h.Slave.Name(), o), w.waker.add(h.Slave.Name(), o)))
}

// Remove undoes Add.
func (w *OpenWatch) Remove(h *Host) {
	if i := w.index(h); i >= 0 {
		w.counter.remove(w.watched[i])
		w.waker.remove(w.watched[i])
		w.watched = slices.Delete(w.watched, i, i+1)
	}
}

// Close makes it the zero OpenWatch again.
func (w *OpenWatch) Close() {
	if w.isOpen {
		_, _ = unix.Close(w.waker.fd), unix.Close(w.counter.fd)
	}
	*w = OpenWatch{}
}

func (w *OpenWatch) index(h *Host) int {
	return slices.IndexFunc(w.watched, func(o *openers) bool { return o.host == h })
}

// NoteOpener is told of proof that somebody has the pty open, perhaps as /dev/tty.
func (w *OpenWatch) NoteOpener(h *Host) { w.watched[w.index(h)].noteHeld() }

// Watch waits until Tell has something to tell.
func (w *OpenWatch) Watch(set *poll.Set) {
	if !w.isOpen {
		return
	}
	set.Add(w.waker.fd, unix.POLLIN, &w.ready[0])
	if !w.alertUntil.IsZero() {
		set.Add(w.counter.fd, unix.POLLIN, &w.ready[1])
	}
	for _, o := range w.watched {
		set.Until(o.checkAt)
	}
}

// HasNews reports whether Watch has found something.
func (w *OpenWatch) HasNews() bool {
	return w.ready != [2]int16{} || slices.ContainsFunc(w.watched, (*openers).isCheckDue)
}

// Tell tells of all that has happened by now.
func (w *OpenWatch) Tell() {
	if !w.isOpen {
		return
	}
	w.tellEvents()
	for _, o := range w.watched {
		if o.isCheckDue() || o.awaitsLastClose() {
			o.check(w.tellEvents)
		}
	}
}

func (w *OpenWatch) tellEvents() {
	counterHasNews := w.ready[1] != 0
	clear(w.ready[:])
	wakerIsComplete := w.waker.read()
	switch {
	case len(w.waker.events) > 0:
		w.alertUntil = time.Now().Add(eventLag)
	case !counterHasNews:
		return
	case time.Now().After(w.alertUntil):
		w.alertUntil = time.Time{}
	}
	if complete := w.counter.read(); complete {
		for _, event := range w.counter.events {
			event.of.note(event.opened)
		}
		return
	}
	for _, event := range w.waker.events { // other ptys have filled the counter while ours were idle
		event.of.doubt()
		event.of.note(event.opened)
	}
	for _, o := range w.watched {
		if !wakerIsComplete {
			o.doubt()
			o.checkSoon()
		}
	}
}
