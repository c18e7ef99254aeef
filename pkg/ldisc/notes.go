package ldisc

// A note says something about one byte of the input queue that its value cannot.
type note struct {
	at   int64 // the byte's position in the whole stream
	kind noteKind
}

type noteKind uint8

const (
	quoted   noteKind = iota // it followed the literal-next character
	suspends                 // it is the delayed-suspend character
)

// end is the position that the next byte will have.
func (q *inputQueue) end() int64 { return q.start + int64(q.data.len()) }

func (q *inputQueue) noteNext(kind noteKind) { q.notes.push(note{q.end(), kind}) }

// isQuoted reports whether the byte at index i of the open line is noted as having
// followed the literal-next character.
func (q *inputQueue) isQuoted(i int) bool {
	for _, n := range q.notes.items() {
		if n.at == q.end()-int64(q.open-i) {
			return n.kind == quoted
		}
	}
	return false
}

// beforeSuspend returns how many bytes precede the first delayed suspend.
func (q *inputQueue) beforeSuspend() (int, bool) {
	for _, n := range q.notes.items() {
		if n.kind == suspends {
			return int(n.at - q.start), true
		}
	}
	return 0, false
}

// trimNotes forgets the bytes that have left the queue at either end.
func (q *inputQueue) trimNotes() {
	for q.notes.len() > 0 && q.notes.items()[0].at < q.start {
		q.notes.dropFront(1)
	}
	for q.notes.len() > 0 && q.notes.items()[q.notes.len()-1].at >= q.end() {
		q.notes.dropBack(1)
	}
}
