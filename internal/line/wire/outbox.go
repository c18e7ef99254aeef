//go:build linux

package wire

// A Transmitter takes the bytes of a port.
type Transmitter interface {
	// Room returns how many bytes may be sent now.
	Room() int
	// Send takes as many as Room has allowed at some time before. more says that the
	// next byte will follow without a gap.
	Send(p []byte, more bool)
}

// An Outbox lies between a Line and its Transmitter. On a paced line it keeps the last
// byte until that has had its time, since a byte arrives only with its stop bit.
type Outbox struct {
	pacer *pacer
	to    Transmitter

	buf      [4096]byte
	n        int
	saidMore bool // with the last bytes
}

// NewOutbox returns the Outbox of a port's Line.
func NewOutbox(line *Line, to Transmitter) *Outbox { return &Outbox{pacer: &line.pacer, to: to} }

// Room returns space for more output.
func (o *Outbox) Room() []byte {
	return o.buf[o.n:max(o.n, min(o.to.Room(), len(o.buf)))]
}

// Add accepts the first n bytes of Room.
func (o *Outbox) Add(n int) { o.n += n }

// Idle reports whether everything has gone to the Transmitter.
func (o *Outbox) Idle() bool { return o.n == 0 }

// Close sends the last byte, though it has not had its time.
func (o *Outbox) Close() {
	o.to.Send(o.buf[:o.n], false)
	o.n = 0
}

// Flush sends what has had its time, and reports whether that has emptied the Outbox.
func (o *Outbox) Flush() bool {
	if o.to.Room() == 0 {
		o.pacer.held()
	}
	ready := o.n
	if ready > 0 && o.pacer.paced && o.pacer.isBusy() {
		ready--
	}
	more := ready < o.n || o.pacer.flowing
	if ready > 0 || (o.saidMore && !more) {
		o.to.Send(o.buf[:ready], more)
		o.saidMore = more
	}
	o.n = copy(o.buf[:], o.buf[ready:o.n])
	return ready > 0 && o.n == 0
}
