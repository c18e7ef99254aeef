package ldisc

import "slices"

// end is the position in the whole stream that the next byte will have.
func (q *inputQueue) end() int64 { return q.start + int64(q.data.len()) }

// quoteNext notes that the next byte has no special meaning, whatever its value.
func (q *inputQueue) quoteNext() { q.quotes.push(q.end()) }

func (q *inputQueue) isQuotedAt(position int64) bool {
	_, found := slices.BinarySearch(q.quotes.items(), position)
	return found
}

// isQuoted reports whether the byte at index i of the open line is quoted.
func (q *inputQueue) isQuoted(i int) bool { return q.isQuotedAt(q.end() - int64(q.open-i)) }

// indexUnquoted returns where c first comes without a quote among the first n bytes
// of the queue, or -1.
func (q *inputQueue) indexUnquoted(c byte, n int) int {
	for i, queued := range q.data.items()[:n] {
		if queued == c && !q.isQuotedAt(q.start+int64(i)) {
			return i
		}
	}
	return -1
}

// trimQuotes forgets the bytes that have left the queue at either end.
func (q *inputQueue) trimQuotes() {
	for q.quotes.len() > 0 && q.quotes.items()[0] < q.start {
		q.quotes.dropFront(1)
	}
	for q.quotes.len() > 0 && q.quotes.items()[q.quotes.len()-1] >= q.end() {
		q.quotes.dropBack(1)
	}
}
