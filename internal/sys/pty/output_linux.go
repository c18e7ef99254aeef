package pty

import (
	"errors"
	"fmt"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// Status is a set of things that the program has done to the pty.
type Status byte

// The kinds of Status.
const (
	InputFlushed    Status = unix.TIOCPKT_FLUSHREAD
	SettingsChanged Status = unix.TIOCPKT_IOCTL // reported only under EXTPROC
)

// An Output reads what the program writes. Usually it reads only after poll has
// found something. But poll can lag behind a write, and a read cannot, so after
// Recheck it reads on until the pty has been seen empty.
type Output struct {
	master int
	name   string
	ready  int16 // what poll has found, until a read suggests that there is no more
	behind bool  // the pty has not been seen empty since Recheck
	packet [1 + QueueSize]byte
}

// Watch waits for a Status, and also for output if the caller has room for it.
func (o *Output) Watch(set *poll.Set, hasRoom bool) {
	events := int16(unix.POLLPRI)
	if hasRoom {
		events |= unix.POLLIN
	}
	set.Add(o.master, events, &o.ready)
	if hasRoom && o.behind {
		set.Immediately()
	}
}

// Recheck asks for all that has been written by now.
func (o *Output) Recheck() { o.behind = true }

// CaughtUp reports whether all that was written before the last Recheck has been read.
func (o *Output) CaughtUp() bool { return !o.behind }

// WorthReading reports whether Read may find something.
func (o *Output) WorthReading() bool { return o.ready != 0 || o.behind }

// HasStatus reports whether poll has found a Status.
func (o *Output) HasStatus() bool { return o.ready&unix.POLLPRI != 0 }

// Read returns a pending Status, or else up to limit bytes of the program's
// output, which are valid until the next Read.
func (o *Output) Read(limit int) ([]byte, Status, error) {
	const short = 256 // a read of no more says that the program is not ahead of us
	n, err := sysfd.Read(o.master, o.packet[:1+min(limit, QueueSize)])
	if err != nil && !errors.Is(err, unix.EAGAIN) {
		return nil, 0, fmt.Errorf("read from %s: %w", o.name, err)
	}
	if n == 0 {
		o.ready, o.behind = 0, false
		return nil, 0, nil
	}
	data, status := o.packet[1:n], Status(o.packet[0])
	o.ready &^= unix.POLLPRI
	if status == 0 && len(data) <= short {
		o.ready = 0
	}
	return data, status, nil
}

// Unread returns how much output is ready for Read.
func (o *Output) Unread() int { return getInt(o.master, unix.TIOCINQ) }

// Discard throws away what the program has written and we have not read.
func (o *Output) Discard() { _ = unix.IoctlSetInt(o.master, unix.TCFLSH, unix.TCIFLUSH) }

// A Hold is a set of reasons for which the program's writes wait.
type Hold uint8

// The reasons.
const (
	// CommandEnded makes the output that is now in the pty the last.
	CommandEnded Hold = 1 << iota
	// Interrupting keeps the pty empty until a signal has reached the writer.
	Interrupting
	// FlowStopped stands for the stop character, or tcflow.
	FlowStopped
	// FarAhead stands for a full queue in a serial driver.
	FarAhead
	// ReaderLeft keeps each writer in its write, where it can be found.
	ReaderLeft
	// Counted keeps more output from being accepted, when what is to be lost has been counted.
	Counted
)

// HasSleepingWriter reports whether a process waits in a write. It holds a lock, for which
// a write of our own would have to wait.
func (h *Host) HasSleepingWriter() bool {
	_, err := unix.Write(h.slave, nil)
	return errors.Is(err, unix.EAGAIN)
}

// HoldWriters adds or removes a reason. Writers wait for as long as there is any.
func (h *Host) HoldWriters(reason Hold, on bool) {
	before := h.holds
	h.holds &^= reason
	if on {
		h.holds |= reason
	}
	if h.holds != before {
		h.applyHolds()
	}
}

func (h *Host) applyHolds() {
	action := unix.TCOON
	if h.holds != 0 {
		action = unix.TCOOFF
	}
	_ = unix.IoctlSetInt(h.slave, unix.TCXONC, action) // if it has been revoked, Reopen tries again
}
