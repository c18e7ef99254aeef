package session

import (
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// outliveParent serves the parent, and takes over when that has closed the
// session or died.
func (l *leader) outliveParent() {
	var recent uint64
	for m, err := receive(l.socket); err == nil; m, err = receive(l.socket) {
		if recent, _ = strconv.ParseUint(m.text, 10, 64); m.kind == foreground {
			l.listener.Reply(recent, unix.IoctlSetPointerInt(l.terminal, unix.TIOCSPGRP, int(int32(m.value))))
		}
	}
	if !l.ended.Load() {
		l.awaitHangUp()
		hangUp(-l.command)
	}
	for i := uint64(0); recent != 0 && i < 2*searchSpan; i++ {
		l.listener.Pass(recent - searchSpan + i)
	}
	for l.listener != nil {
		call, err := l.listener.Receive()
		if err != nil {
			return
		}
		if call != nil {
			l.Answer(call)
		}
	}
}

// awaitHangUp allows for a parent that was killed, which may close its socket
// before the pty. A drain passed to the kernel in between would not fail with EIO.
// Polling will not do, since POLLHUP comes before the hang-up is complete.
func (l *leader) awaitHangUp() {
	for range 100 {
		if _, err := unix.IoctlGetWinsize(l.terminal, unix.TIOCGWINSZ); err != nil {
			return
		}
		time.Sleep(time.Millisecond)
	}
}

func hangUp(pid int) {
	_ = unix.Kill(pid, unix.SIGHUP)
	_ = unix.Kill(pid, unix.SIGCONT)
}
