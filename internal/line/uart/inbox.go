//go:build linux

package uart

import "github.com/ttykit/ttykit/internal/line/wire"

const (
	// inboxSize is what Linux buffers for a reader that is behind. The rest is lost.
	inboxSize = 640 << 10
	// inboxFill is where a sender that can wait is made to.
	inboxFill = 64 << 10
)

// An Inbox holds what a [Link] has received, until the discipline takes it. A BREAK or a
// damaged character is one of the bytes, with a note of its kind.
type Inbox struct {
	data   []byte
	start  int   // of the pending part
	taken  int64 // how many bytes have been taken in all
	faults []fault
	seen   int64 // the position of the end at the last MarkSeen
	early  int64 // and at the last MarkEarly
}

type fault struct {
	at   int64 // the value of taken when it comes first
	kind wire.Kind
}

// Room returns how much a sender that can wait should add.
func (b *Inbox) Room() int { return max(0, inboxFill-len(b.Pending())) }

// Fits reports whether n more bytes could be added without loss.
func (b *Inbox) Fits(n int) bool { return len(b.Pending())+n <= inboxSize }

// add adds as much of p as fits, and returns how much that is. Unless it is text, p is one byte.
func (b *Inbox) add(p []byte, kind wire.Kind) int {
	if b.start >= len(b.Pending()) {
		b.data, b.start = b.data[:copy(b.data, b.Pending())], 0
	}
	fits := min(len(p), inboxSize-len(b.Pending()))
	if kind != wire.Text {
		if fits == 0 || len(b.faults) >= inboxFill {
			return 0
		}
		b.faults = append(b.faults, fault{b.end(), kind})
	}
	b.data = append(b.data, p[:fits]...)
	return fits
}

// IsFresh reports whether anything has been added since MarkSeen.
func (b *Inbox) IsFresh() bool { return len(b.Pending()) > 0 && b.end() > b.seen }

func (b *Inbox) end() int64 { return b.taken + int64(len(b.Pending())) }

// MarkSeen is called when the pending bytes have been offered to the discipline.
func (b *Inbox) MarkSeen() { b.seen = b.end() }

// MarkEarly notes that the pending bytes came before the port was opened.
func (b *Inbox) MarkEarly() { b.early = b.end() }

// Early returns those of them that are still pending.
func (b *Inbox) Early() []byte { return b.Pending()[:max(0, b.early-b.taken)] }

// Pending returns the bytes that are waiting.
func (b *Inbox) Pending() []byte { return b.data[b.start:] }

// Take removes the first n of the pending bytes.
func (b *Inbox) Take(n int) {
	b.start, b.taken = b.start+n, b.taken+int64(n)
	for len(b.faults) > 0 && b.faults[0].at < b.taken {
		b.faults = b.faults[1:]
	}
}

// Discard removes all the pending bytes.
func (b *Inbox) Discard() { b.Take(len(b.Pending())) }

// DiscardSeen keeps what has been added since MarkSeen.
func (b *Inbox) DiscardSeen() { b.Take(int(max(0, b.seen-b.taken))) }

// Next is [wire.End.Next] for p, which is the pending bytes.
func (b *Inbox) Next(p []byte) wire.Arrival {
	switch {
	case len(b.faults) == 0:
		return wire.Arrival{Kind: wire.Text, Data: p}
	case b.faults[0].at == b.taken:
		return wire.Arrival{Kind: b.faults[0].kind, Data: p[:1], Size: 1}
	}
	return wire.Arrival{Kind: wire.Text, Data: p[:b.faults[0].at-b.taken]}
}
