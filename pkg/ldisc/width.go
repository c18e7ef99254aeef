package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

// echoWidth returns how many columns the echo of c fills. A tab counts for none.
func (d *Discipline) echoWidth(c byte, wasQuoted bool) int {
	switch {
	case d.needsCaret(c, wasQuoted), d.standIn(c) != 0 && d.on(termios.OPOST):
		return 2
	case isControl(c) || d.isContinuation(c):
		return 0
	}
	return 1
}

// widthAt returns how many columns the character at index i of the open line has filled.
func (d *Discipline) widthAt(i int) int {
	switch {
	case d.rules.widths != widthAsEchoed:
		return d.echoWidth(d.in.openLine()[i], d.in.isQuoted(i))
	case i < len(d.in.widths):
		return int(d.in.widths[i])
	}
	return 0
}

// rememberWidths notes that n characters, from index i of the open line on, have each
// been echoed in so many columns. Any before them that have no note were not echoed.
func (d *Discipline) rememberWidths(i, n, columns int) {
	if d.rules.widths != widthAsEchoed || !d.on(termios.ICANON) {
		return
	}
	for len(d.in.widths) < i {
		d.in.widths = append(d.in.widths, 0)
	}
	d.in.widths = d.in.widths[:i]
	for range n {
		d.in.widths = append(d.in.widths, uint8(columns))
	}
}

// isBareTab reports whether c is a tab that is echoed as a move to the next stop.
func (d *Discipline) isBareTab(c byte, wasQuoted bool) bool {
	return c == '\t' && !d.needsCaret(c, wasQuoted)
}

func toTabStop(column int) int { return tabWidth - column%tabWidth }

// backOverTab moves the cursor back over a tab that has been erased.
func (d *Discipline) backOverTab() {
	width := toTabStop(d.columnFromText())
	if d.rules.widths == widthFromCursor && d.on(termios.OPOST) {
		width = min(d.column-d.columnFromEcho(), tabWidth)
	}
	for range width {
		d.out.addByte('\b')
		d.retreat()
	}
}

// columnFromText returns how far the open line reaches past a tab stop, if no
// character in it moves the cursor back.
func (d *Discipline) columnFromText() int {
	column := d.lineColumn
	for i, c := range d.in.openLine() {
		if wasQuoted := d.in.isQuoted(i); d.isBareTab(c, wasQuoted) {
			column = 0
		} else {
			column += d.echoWidth(c, wasQuoted)
		}
	}
	return column
}

// columnFromEcho returns where the cursor would be after echoing the open line, and
// nothing else, from the column where it began.
func (d *Discipline) columnFromEcho() int {
	column := d.lineColumn
	for i, c := range d.in.openLine() {
		if width := d.echoWidth(c, d.in.isQuoted(i)); width > 0 {
			column += width
		} else {
			column = d.columnAfter(c, column)
		}
	}
	return column
}

// columnAfter returns where c, sent as it is, takes the cursor from column.
func (d *Discipline) columnAfter(c byte, column int) int {
	switch {
	case c == '\t':
		return column + toTabStop(column)
	case c == '\b':
		return max(0, column-1)
	case c == '\r', c == '\n' && d.rules.newlineReturns:
		return 0
	case isControl(c) || d.isContinuation(c):
		return column
	}
	return column + 1
}
