package softtty

import (
	"slices"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
)

// A carrier notices when a program drops its own line: by speed 0, or by the last
// close under HUPCL.
//
// HUPCL counts only if it was asked for. As a dialect's default it would end any
// command that redirects all its output, and log out a user on a serial line.
type carrier struct {
	host *pty.Host
	// simulated says that there is no real port, whose modem would answer speed 0 itself.
	simulated           bool
	leaderID, commandID int // the session's first two processes

	speed       uint32 // at the last advance
	dropped     bool
	closes      int // an inotify descriptor, or 0 until HUPCL is asked for
	closesReady int16
}

// follow is told of the session.
func (c *carrier) follow(leaderID, commandID int) { c.leaderID, c.commandID = leaderID, commandID }

func (c *carrier) watch(set *poll.Set) {
	if c.closes != 0 {
		set.Add(c.closes, unix.POLLIN, &c.closesReady)
	}
}

// advance takes in the present modes, and what watch has found.
func (c *carrier) advance(modes *ioctls.Modes) {
	if speed := modes.Settings().OutputSpeed; c.simulated && speed != c.speed {
		c.dropped, c.speed = speed == 0, speed
	}
	if modes.AskedHangUp && c.closes == 0 {
		if fd, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK); err == nil {
			c.closes = fd
			_, _ = unix.InotifyAddWatch(fd, c.host.Slave.Name(), unix.IN_CLOSE)
		}
	}
	if c.closesReady != 0 {
		c.closesReady = 0
		_, _ = unix.Read(c.closes, make([]byte, 64*unix.SizeofInotifyEvent))
		// Twice, since a process that is just then in exit or exec shows no files.
		closed := modes.AskedHangUp && c.closedByAll()
		c.dropped = c.dropped || (closed && c.closedByAll())
	}
}

// closedByAll is false for a command that has closed its terminal by exiting.
func (c *carrier) closedByAll() bool {
	members := slices.DeleteFunc(proc.Session(c.host.Session()), func(p proc.Process) bool { return p.ID == c.leaderID || p.Exiting })
	return slices.ContainsFunc(members, func(p proc.Process) bool { return p.ID == c.commandID }) &&
		!slices.ContainsFunc(members, func(p proc.Process) bool { return p.MayHold(c.host.Names()...) })
}
