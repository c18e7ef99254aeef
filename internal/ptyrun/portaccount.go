//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/softtty"
	"github.com/ttykit/ttykit/internal/text/visible"
)

// A portAccount listens at a port's tap, and keeps what the user is to be told at the end.
type portAccount struct {
	link  *symlink.Link
	trace *ioctls.Trace
	uart  *uart.UART
	port  *softtty.Port // nil until the leader has started

	lost     [len(lossTexts)]int64
	troubles []string
}

// lossTexts has none for the bytes that were sent to a closed port, which a real port loses too.
var lossTexts = [...]string{
	uart.Overrun: "%d bytes of input were lost, since the reader was too far behind",
	uart.Unread:  "%d bytes of input were discarded unread",
	uart.Unsent:  "%d bytes of output were not sent",
}

var tracedEvents = map[uart.Kind]string{uart.Opened: "open", uart.Closed: "close", uart.HungUp: "hang-up"}

// note is a [uart.Tap].
func (a *portAccount) note(e uart.Event) {
	switch e.Kind {
	case uart.Opened, uart.Closed, uart.HungUp:
		a.trace.Event(tracedEvents[e.Kind])
	case uart.Lost:
		a.lost[e.Loss] += int64(e.Count)
	case uart.Trouble:
		if !slices.Contains(a.troubles, e.Text) {
			a.troubles = append(a.troubles, e.Text)
		}
	}
}

// close closes the far end, and returns the messages.
func (a *portAccount) close(withStats bool) (messages []string) {
	path := visible.Line(a.link.Path())
	if why := a.uart.Status().Lost; why != nil && !errors.Is(why, io.EOF) {
		messages = append(messages, fmt.Sprintf("%s was hung up: %v", path, why))
	}
	a.uart.Close()
	if a.port == nil {
		return messages
	}
	totals, overflowed := a.port.Totals()
	notes, discarded := a.troubles, int64(overflowed)
	if overflowed > 0 {
		notes = append(notes, fmt.Sprintf("the input limit discarded %d bytes of input", overflowed))
	}
	for loss, count := range a.lost {
		discarded += count
		if count > 0 && lossTexts[loss] != "" {
			notes = append(notes, fmt.Sprintf(lossTexts[loss], count))
		}
	}
	if withStats {
		notes = append(notes, fmt.Sprintf("%d bytes in, %d bytes out, %d bytes discarded", totals.Received, totals.Sent, discarded))
	}
	for _, note := range notes {
		messages = append(messages, path+": "+note)
	}
	return messages
}
