//go:build linux

package softtty

import (
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// What a server has sent to a closed port arrived under nobody's settings. It goes past the
// discipline, so that it is neither edited nor echoed, and waits in the pty as streamed bytes do.

// handOverUnedited returns how much of p the pty has taken.
func (t *Terminal) handOverUnedited(p []byte) (int, error) {
	p = p[:min(len(p), pty.QueueSize)] // in canonical mode, the pty would drop any more
	if ready := t.handover.prepareUnedited(p[len(p)-1]); !ready {
		return 0, nil
	}
	if err := t.updatePty(); err != nil {
		return 0, err
	}
	return t.host.Write(p)
}

// prepareUnedited reports whether the pty is empty. If so, it counts on such bytes to go in.
func (h *handover) prepareUnedited(last byte) bool {
	h.noteReads()
	if h.streaming.unedited {
		return false
	}
	h.streaming.unread, h.streaming.unedited, h.lastByte = true, true, termios.CharOf(last)
	return true
}

// flushEdited is flush, except that such bytes stay for the next opener.
func (h *handover) flushEdited() {
	if h.streaming.unedited {
		h.ldisc.FlushInput()
	} else {
		h.flush()
	}
}
