package ldisc

import (
	"bytes"
	"slices"
)

// inputQueue holds the finished lines and, after them, the open one. Outside
// canonical mode there are no finished lines and the open one can be read.
type inputQueue struct {
	data   fifo[byte]
	lines  fifo[line]
	quotes fifo[int64] // the positions of the quoted bytes, in order
	start  int64       // the position of data's first byte in the whole stream
	open   int         // the length of the open line
	// beforeOutput is how much of the open line erase cannot reach on the screen, as
	// when it was echoed before the last output.
	beforeOutput int
	// widths has the columns that each byte of the open line was echoed in, under
	// widthAsEchoed. It ends with the last byte that was echoed.
	widths []uint8

	// Waste counts the slots that are in use but hold nothing for a reader, such
	// as an end of file, or in V7 an erased character. openWaste is the open
	// line's share of totalWaste.
	openWaste, totalWaste int
}

// A line is a finished line in the input queue. One of length 0 is an end of file.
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
	q.beforeOutput = min(q.beforeOutput, q.open)
	q.widths = q.widths[:min(len(q.widths), q.open)]
	q.trimQuotes()
}

func (q *inputQueue) dropLine() {
	q.drop(q.open)
	q.beforeOutput = 0
}

func (q *inputQueue) addWaste(n int) {
	q.openWaste += n
	q.totalWaste += n
}

func (q *inputQueue) endLine() {
	q.lines.push(line{q.open, q.openWaste})
	q.open, q.openWaste, q.beforeOutput = 0, 0, 0
	q.widths = q.widths[:0]
}

// consume removes n bytes from the first finished line, or else the open one.
func (q *inputQueue) consume(n int) {
	q.data.dropFront(n)
	q.start += int64(n)
	q.trimQuotes()
	if q.lines.len() == 0 {
		q.open, q.beforeOutput = q.open-n, max(0, q.beforeOutput-n)
		return
	}
	first := &q.lines.items()[0]
	first.length -= n
	if first.length == 0 {
		q.totalWaste -= first.waste
		q.lines.dropFront(1)
	}
}

func (q *inputQueue) joinLines() {
	q.lines.reset()
	q.open, q.openWaste, q.totalWaste, q.beforeOutput = q.data.len(), 0, 0, 0
	q.widths = q.widths[:0]
}

// exposeEOFs puts a NUL where each end of file was typed. That is how n_tty
// stores one, and it shows when the lines are joined.
func (q *inputQueue) exposeEOFs() {
	at := q.data.head
	for _, l := range q.lines.items() {
		at += l.length
		if l.waste > 0 {
			q.data.buf = slices.Insert(q.data.buf, at, 0)
			at++
		}
	}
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
	q.start = q.end()
	q.data.reset()
	q.quotes.reset()
	q.joinLines()
}
