package softtty

import (
	"bytes"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

type output struct {
	masterReady int16
	masterEmpty bool // as of the last read
	backlog
}

// pumpOutput moves the program's output through the discipline to the screen.
// It gives way after a while, so that a flood can be interrupted.
func (t *Terminal) pumpOutput() error {
	if t.masterReady&unix.POLLPRI != 0 && len(t.written) > 0 {
		t.written = bytes.Clone(t.written)
		if _, err := t.readMaster(0); err != nil {
			return err
		}
		t.masterReady = 0
	}
	for until := t.absorbed + pty.Capacity; ; {
		t.absorb()
		if len(t.written) == 0 && t.wantsMaster() && t.absorbed < until {
			var err error
			if t.written, err = t.readMaster(pty.QueueSize); err != nil {
				return err
			}
		} else if !t.screen.Flush() {
			return nil
		}
	}
}

// wantsMaster insists on seeing the pty empty only when something depends on it.
func (t *Terminal) wantsMaster() bool {
	return t.masterReady != 0 || !t.masterEmpty && (t.finished || t.dropped || len(t.waiting) > 0)
}

func (t *Terminal) readMaster(limit int) ([]byte, error) {
	data, status, err := t.host.Read(limit)
	if err != nil {
		return nil, err
	}
	t.masterEmpty = limit > 0 && len(data) == 0 && status == 0
	if status == 0 && len(data) < pty.QueueSize {
		t.masterReady = 0
	}
	if status&pty.InputFlushed != 0 {
		if t.flushDue = (time.Time{}); !t.keyboard.Piped() {
			t.flushInput()
		}
	}
	if status&pty.SettingsChanged != 0 {
		err = t.foldIn()
	}
	return data, err
}

// absorb gives the discipline what it will take.
func (t *Terminal) absorb() {
	if t.finished && t.keyboard.Piped() { // nobody is there to press the start key
		t.ldisc.SetStopped(false)
	}
	for t.transmit(); len(t.written) > 0 && t.writeBacklog(); {
		t.transmit()
	}
}

// transmit moves what the line and the screen have room for out of the discipline.
func (t *Terminal) transmit() {
	for {
		room := t.screen.Room()
		room = room[:min(len(room), t.line.Allowance(t.screen.Idle()))]
		if len(room) == 0 {
			return
		}
		n, pause := t.ldisc.Transmit(room)
		t.line.Encode(room[:n])
		t.screen.Add(n)
		t.line.Sent(n, pause, (n > 0 || pause > 0) && t.ldisc.OutputQueued()+len(t.written) > 0)
		if n == 0 && pause == 0 {
			return
		}
	}
}

func (t *Terminal) transmitted() bool {
	return len(t.written) == 0 && t.ldisc.OutputQueued() == 0 && t.screen.Idle() && t.line.Idle()
}

func (t *Terminal) discardWritten() {
	t.written, t.eras = nil, nil
	t.host.DiscardOutput()
	t.line.Discard()
}
