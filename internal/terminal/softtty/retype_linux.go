package softtty

import "github.com/ttykit/ttykit/pkg/termios"

// Piped input is typed before the program has asked for it, so perhaps under
// modes that it is about to replace. To make the result independent of that
// race, unread input is taken out of the queue and typed again after a change.

// retypeLimit bounds the record, which bytes that leave no trace in the queue
// could otherwise grow for ever.
const retypeLimit = 64 << 10

type retyping struct {
	source  []byte // the bytes that were typed to make the queue what it is
	unknown bool   // until the queue is next empty
}

func (t *Terminal) beginRecord() {
	if t.ldisc.InputEmpty() {
		t.source, t.unknown = t.source[:0], false
	}
}

func (t *Terminal) record(typed []byte) {
	t.unknown = t.unknown || !t.keyboard.Piped() || len(t.source) > retypeLimit
	if !t.unknown {
		t.source = append(t.source, typed...)
	}
}

// recordRead is called before n bytes leave the queue. The record can follow
// only if nothing was edited.
func (t *Terminal) recordRead(n int) {
	if t.unknown = t.unknown || len(t.source) != t.ldisc.InputQueued(); !t.unknown {
		t.source = t.source[n:]
	}
}

// retype undoes the typing of unread input, if next would treat it differently.
// What has been echoed is echoed again only for a change of ICANON.
func (t *Terminal) retype(next termios.Settings) {
	now := t.ldisc.Settings()
	changed := (now.Flags ^ next.Flags) &^ termios.FLUSHO
	if !t.keyboard.Piped() || t.ldisc.InputEmpty() || changed == 0 && now.Chars == next.Chars ||
		now.Flags.Has(termios.ECHO) && !changed.Has(termios.ICANON) {
		return
	}
	t.takeBack()
	if !t.unknown && !t.ldisc.InputEmpty() {
		t.keyboard.PutBack(t.source)
		t.ldisc.FlushInput()
	}
}
