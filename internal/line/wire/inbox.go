//go:build linux

package wire

const (
	// inboxSize is what Linux buffers for a reader that is behind. The rest is lost.
	inboxSize = 640 << 10
	// inboxFill is where a sender that can wait is made to.
	inboxFill = 64 << 10
)

// An Inbox holds what a [Link] has received, until the discipline takes it. A BREAK or a
// damaged character is one of the bytes, with a note of its kind.
type Inbox struct {
	// Heeded says that a program has the port open, and is not known to have stopped reading.
	Heeded bool
	// Sealed says that nothing more is let in.
	Sealed bool
	// Lost counts the bytes for which there was no room.
	Lost int64

	data   []byte
	start  int   // of the pending part
	taken  int64 // how many bytes have been taken in all
	faults []fault
	seen   int64 // the position of the end at the last MarkSeen
}

type fault struct {
	at   int64 // the value of taken when it comes first
	kind Kind
}

// Room returns how much a sender that can wait should add.
func (b *Inbox) Room() int { return max(0, inboxFill-len(b.Pending())) }

// Fits reports whether n more bytes could be added without loss.
func (b *Inbox) Fits(n int) bool { return len(b.Pending())+n <= inboxSize }

// Add adds as much of p as fits.
func (b *Inbox) Add(p []byte) {
	if b.Sealed {
		return
	}
	if b.start >= len(b.Pending()) {
		b.data, b.start = b.data[:copy(b.data, b.Pending())], 0
	}
	fits := min(len(p), inboxSize-len(b.Pending()))
	b.data = append(b.data, p[:fits]...)
	b.Lost += int64(len(p) - fits)
}

// AddFault adds a BREAK or a damaged character.
func (b *Inbox) AddFault(kind Kind, c byte) {
	switch {
	case b.Sealed:
	case len(b.faults) >= inboxFill || len(b.Pending()) >= inboxSize:
		b.Lost++
	default:
		b.faults = append(b.faults, fault{b.end(), kind})
		b.Add([]byte{c})
	}
}

// IsFresh reports whether anything has been added since MarkSeen.
func (b *Inbox) IsFresh() bool { return len(b.Pending()) > 0 && b.end() > b.seen }

func (b *Inbox) end() int64 { return b.taken + int64(len(b.Pending())) }

// MarkSeen is called when the pending bytes have been offered to the discipline.
func (b *Inbox) MarkSeen() { b.seen = b.end() }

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

// Next is [End.Next] for p, which is the pending bytes.
func (b *Inbox) Next(p []byte) Arrival {
	switch {
	case len(b.faults) == 0:
		return Arrival{Kind: Text, Data: p}
	case b.faults[0].at == b.taken:
		return Arrival{b.faults[0].kind, p[:1], 1}
	}
	return Arrival{Kind: Text, Data: p[:b.faults[0].at-b.taken]}
}
