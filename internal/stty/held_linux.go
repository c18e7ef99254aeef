package stty

import (
	"time"

	"github.com/ttykit/ttykit/pkg/hw"
)

// heldCheck is the time between looks at output that a change of settings waits for.
const heldCheck = 500 * time.Millisecond

// explainHeldOutput says, once, why stty waits, if the output stops moving before done is called.
func (t *terminal) explainHeldOutput() (done func()) {
	finished := make(chan struct{})
	timer := time.AfterFunc(heldCheck, func() {
		port, err := hw.NewPort(t.file)
		if err != nil {
			return
		}
		for before := -1; ; {
			queued, _ := port.OutputQueued()
			if queued == before {
				say("waiting for the output of " + t.path() + ", which flow control holds; with -drain, stty does not wait")
				return
			}
			before = queued
			select {
			case <-finished:
				return
			case <-time.After(heldCheck):
			}
		}
	})
	return func() {
		timer.Stop()
		close(finished)
	}
}
