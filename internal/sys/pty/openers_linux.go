package pty

import (
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
)

// soonestOpenerCheck is the first interval between checks of a count that is in doubt.
const soonestOpenerCheck = time.Millisecond

// openers counts those who have one pty open.
//
// The kernel will say whether there are any, but not when that changes, and it reports a close
// before the close is over. So a count from whole events is believed, and checked a while
// after each close. One that is in doubt is checked at once and again, until nobody is left.
type openers struct {
	host *Host
	tell func(opened bool)

	count   int
	inDoubt bool
	events  int // how many have been counted
	// A check is owed from closedAt until eventLag later, and checkAt is the next, or zero.
	closedAt, checkAt time.Time
}

func (o *openers) doubt() { o.inDoubt = true }

func (o *openers) note(opened bool) {
	if o.host.takeOwnEvent(opened) {
		return
	}
	o.events++
	if opened {
		o.count++
		o.tell(true)
		return
	}
	o.checkSoon()
	if o.count > 1 {
		o.count--
	} else if !o.inDoubt {
		o.noteFree()
	}
}

func (o *openers) checkSoon() {
	o.closedAt = time.Now()
	o.checkAt = o.closedAt
	if !o.inDoubt {
		o.checkAt = o.closedAt.Add(eventLag)
	}
}

func (o *openers) noteHeld() {
	if o.count == 0 {
		o.count, o.inDoubt = 1, true
		o.tell(true)
	}
}

func (o *openers) noteFree() {
	wasHeld := o.count > 0
	o.count, o.inDoubt = 0, false
	if wasHeld {
		o.tell(false)
	}
}

func (o *openers) isCheckDue() bool { return !o.checkAt.IsZero() && !time.Now().Before(o.checkAt) }

func (o *openers) awaitsLastClose() bool { return o.inDoubt && !o.checkAt.IsZero() }

// check asks the kernel. readEvents shows whether the answer is already out of date.
func (o *openers) check(readEvents func()) {
	before, now := o.events, time.Now()
	held, err := o.host.isHeldByOthers()
	readEvents()
	o.host.forgetOwnEvents()
	switch waited := now.Sub(o.closedAt); {
	case o.events != before:
		o.checkSoon()
	case err == nil && !held:
		o.checkAt = time.Time{}
		o.noteFree()
	case waited < eventLag:
		o.checkAt = now.Add(max(waited, soonestOpenerCheck))
	default:
		o.checkAt = time.Time{}
		if err == nil {
			o.noteHeld()
		}
	}
}

// isHeldByOthers closes our own opening for a moment, since the master shows a hang-up only
// while there is none at all.
func (h *Host) isHeldByOthers() (bool, error) {
	exclusive, err := h.Port.Exclusive()
	if err != nil { // it has been revoked, which is for Reopen to find
		return false, err
	}
	if exclusive { // which would keep us out too
		_ = h.Port.SetExclusive(false)
		defer func() { _ = h.Port.SetExclusive(true) }()
	}
	_ = h.Slave.Close()
	held := !poll.HungUp(h.master)
	return held, h.replaceSlave()
}

// takeOwnEvent reports whether an event is one that replaceSlave has caused.
func (h *Host) takeOwnEvent(opened bool) bool {
	owed := &h.ownCloses
	if opened {
		owed = &h.ownOpens
	}
	if *owed == 0 || (opened && !reportsPeerOpens()) {
		return false
	}
	*owed--
	return true
}

func (h *Host) forgetOwnEvents() { h.ownOpens, h.ownCloses = 0, 0 }

// reportsPeerOpens says whether inotify tells of an open through the master, as newer kernels do.
var reportsPeerOpens = sync.OnceValue(func() bool {
	var q eventQueue
	h, err := NewHost()
	if err != nil {
		return true
	}
	defer h.Close()
	if err := q.open(); err != nil {
		return true
	}
	defer func() { _ = unix.Close(q.fd) }()
	_ = q.add(h.Slave.Name(), new(openers))
	if slave, err := h.OpenSlave(); err == nil {
		defer func() { _ = slave.Close() }()
	}
	q.read()
	return len(q.events) > 0
})
