//go:build linux

package wire

import "github.com/ttykit/ttykit/internal/sys/poll"

// A Link is an [End] that carries the bytes too, as that of a port does. The bytes of the
// command's own terminal travel through the standard descriptors instead.
type Link interface {
	End
	// Inbox holds what has arrived.
	Inbox() *Inbox
	// Room returns how many bytes may be sent now.
	Room() int
	// Send takes as many as Room has allowed at some time before. more says that the
	// next byte will follow without a gap.
	Send(p []byte, more bool)
	Status() Status

	// Pump does all that can be done without waiting, and Watch says what it waits for.
	Pump()
	Watch(set *poll.Set)
	Close()
}

// Status is the condition of a Link.
type Status struct {
	// Held says that flow control keeps output from leaving.
	Held bool
	// Unheard says that output would reach nobody.
	Unheard bool
	// Settling says that the far end has yet to say what it made of new settings. Set tells
	// that afterwards, if it is given the same settings again.
	Settling bool
	// CarrierDrops counts the times that DCD has fallen.
	CarrierDrops uint32
	// Lost says why the Link has gone for good, or is nil. It is io.EOF if the far end
	// has closed it in good order.
	Lost error
}
