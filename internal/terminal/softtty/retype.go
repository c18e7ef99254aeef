package softtty

// recordLimit bounds a typingRecord, which bytes that leave no trace in the queue
// could otherwise grow for ever.
const recordLimit = 64 << 10

// A typingRecord holds the keys that were typed to make the input queue what it is,
// for as long as that is known. The zero typingRecord knows nothing.
type typingRecord struct {
	keys  []byte
	valid bool
}

// restart is called when the queue is empty.
func (r *typingRecord) restart() { r.keys, r.valid = r.keys[:0], true }

// invalidate is called when something other than typing and reading changes the queue.
func (r *typingRecord) invalidate() { r.valid = false }

func (r *typingRecord) add(keys []byte) {
	r.valid = r.valid && len(r.keys) <= recordLimit
	if r.valid {
		r.keys = append(r.keys, keys...)
	}
}

// noteRead is called as n of the queued bytes leave. The record can follow that only
// if nothing was edited.
func (r *typingRecord) noteRead(n, queued int) {
	r.valid = r.valid && len(r.keys) == queued
	if r.valid {
		r.keys = r.keys[n:]
	}
}
