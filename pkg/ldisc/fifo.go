package ldisc

// A fifo is a queue in one slice, which stops allocating once it has grown to
// its working size.
type fifo[T byte | line | int64 | pause] struct {
	buf  []T
	head int
}

func (f *fifo[T]) items() []T { return f.buf[f.head:] }
func (f *fifo[T]) len() int   { return len(f.buf) - f.head }
func (f *fifo[T]) reset()     { f.buf, f.head = f.buf[:0], 0 }

func (f *fifo[T]) push(items ...T) { f.buf = append(f.buf, items...) }

func (f *fifo[T]) dropBack(n int) { f.buf = f.buf[:len(f.buf)-n] }

func (f *fifo[T]) dropFront(n int) {
	f.head += n
	if f.head >= f.len() { // so each item is moved once at most, on average
		f.buf, f.head = f.buf[:copy(f.buf, f.items())], 0
	}
}
