//go:build linux

package softtty

import (
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Streaming is the [handover]'s short cut for raw input on an unpaced port. The bytes leave
// the discipline as they enter the pty, and nobody waits for the program to read them.
type streaming struct {
	allowed bool // the terminal is such a port
	fits    bool // nothing in the settings depends on how much is unread
	paused  bool // somebody wants to know when all has been read

	// unread says that the pty may hold bytes which the discipline no longer has.
	unread bool
	// unedited says that some of those have not been through it: see unedited.go.
	unedited  bool
	ptyIsFull bool
	ptyReady  int16
}

func (s *streaming) isOn() bool { return s.allowed && s.fits && !s.paused && !s.unedited }

func (h *handover) pauseStreaming(paused bool) {
	h.streaming.paused = paused
	h.noteStreamRead()
}

func (h *handover) refitStreaming(s termios.Settings) {
	const needCount = termios.ICANON | termios.IXOFF | termios.CRTSCTS
	h.streaming.fits = s.Flags&needCount == 0 && !h.appliesMin(s) && delayedSuspendOf(s) == termios.Disabled
}

func (h *handover) watchStream(set *poll.Set) {
	if s := &h.streaming; s.isOn() && s.ptyIsFull {
		h.host.WatchRoom(set, &s.ptyReady)
	}
}

// stream moves as much into the pty as that will take.
func (h *handover) stream() error {
	h.takeBack()
	for s := &h.streaming; ; {
		ready, _ := h.ldisc.Peek()
		ready = ready[:min(len(ready), len(h.scratch))]
		s.ptyIsFull = len(ready) > 0
		if len(ready) == 0 {
			return nil
		}
		n, err := h.host.Write(ready)
		if n == 0 {
			return err
		}
		s.unread = true
		_, _ = h.ldisc.Read(h.scratch[:n])
	}
}

// noteStreamRead learns whether the program has read all that was streamed. Until it has,
// nothing more is handed over in the usual way.
func (h *handover) noteStreamRead() {
	if s := &h.streaming; s.unread && !s.isOn() && h.host.Empty() {
		s.unread, s.unedited, h.readAt = false, false, h.now()
	}
}
