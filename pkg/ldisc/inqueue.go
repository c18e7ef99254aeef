package ldisc

import "bytes"

// inputQueue holds the finished lines and, after them, the open one. Outside
// canonical mode there are no finished lines and the open one can be read.
type inputQueue struct {
	data  fifo[byte]
	lines fifo[line]
	open  int // the length of the open line

	// Waste is the slots that hold nothing for a reader.
	openWaste, totalWaste int
}

// A line of length 0 is an end of file.
type line struct{ length, waste int }

func (q *inputQueue) slots() int { return q.data.len() + q.totalWaste }

func (q *inputQueue) openLine() []byte { return q.data.items()[q.data.len()-q.open:] }

func (q *inputQueue) endsInBackslash() bool { return q.open > 0 && q.openLine()[q.open-1] == '\\' }

func (q *inputQueue) add(p ...byte) {
	q.data.push(p...)
	q.open += len(p)
}

func (q *inputQueue) drop(n int) {
	q.data.dropBack(n)
	q.open -= n
}

func (q *inputQueue) waste(n int) {
	q.openWaste += n
	q.totalWaste += n
}

func (q *inputQueue) endLine() {
	q.lines.push(line{q.open, q.openWaste})
	q.open, q.openWaste = 0, 0
}

// consume removes n bytes from the first finished line, or else the open one.
func (q *inputQueue) consume(n int) {
	q.data.dropFront(n)
	if q.lines.len() == 0 {
		q.open -= n
		return
	}
	first := &q.lines.items()[0]
	if first.length -= n; first.length == 0 {
		q.totalWaste -= first.waste
		q.lines.dropFront(1)
	}
}

func (q *inputQueue) joinLines() {
	q.lines.reset()
	q.open, q.openWaste, q.totalWaste = q.data.len(), 0, 0
}

// splitLines finishes a line at each NL of the open one.
func (q *inputQueue) splitLines() {
	for text := range bytes.Lines(q.openLine()) {
		if text[len(text)-1] == '\n' {
			q.lines.push(line{length: len(text)})
			q.open -= len(text)
		}
	}
}

func (q *inputQueue) reset() {
	q.data.reset()
	q.joinLines()
}
