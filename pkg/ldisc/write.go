package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

const (
	tabOfSpaces = "        "
	tabWidth    = len(tabOfSpaces)
)

// Write is the program's write. When about a kilobyte is waiting for Transmit,
// it stops short and returns [ErrWouldBlock].
func (d *Discipline) Write(p []byte) (n int, err error) {
	if d.hungUp {
		return 0, ErrHangup
	}
	if d.on(termios.FLUSHO) || len(p) == 0 {
		return len(p), nil
	}
	if d.rules.nTTY && (d.stopped || d.suspended) { // so that held echo comes out first
		return 0, ErrWouldBlock
	}
	d.in.beforeOutput = d.in.open
	for n < len(p) {
		room := writeLimit - d.OutputQueued()
		if room <= 0 {
			return n, ErrWouldBlock
		}
		run := p[n:min(len(p), n+room)]
		if d.on(termios.OPOST) {
			run = run[:d.plainOut.span(run)]
		}
		if len(run) > 0 {
			d.putPlain(run)
			n += len(run)
		} else {
			d.put(p[n])
			n++
		}
	}
	return n, nil
}

func (d *Discipline) isPlainOutput(c byte) bool {
	return !isControl(c) && !d.isContinuation(c) &&
		(c < 0x80 || !d.rules.sevenBitOutput) &&
		(!d.isLower(c) || !d.on(termios.OLCUC)) &&
		(c != '~' || !d.on(termios.TILDE)) && d.standIn(c) == 0
}

func (d *Discipline) putPlain(p []byte) {
	d.out.add(p...)
	if d.on(termios.OPOST) {
		d.advance(len(p))
	} else {
		d.countUnprocessed(p...)
	}
}

// countUnprocessed follows the cursor over bytes that are sent without OPOST.
func (d *Discipline) countUnprocessed(p ...byte) {
	if d.rules.countsRawColumns {
		for _, c := range p {
			d.column = d.columnAfter(c, d.column) & d.rules.columnMask
		}
	}
}

func (d *Discipline) putString(s string) {
	for i := range len(s) {
		d.put(s[i])
	}
}

// put takes one byte, written or echoed, through output processing.
func (d *Discipline) put(c byte) {
	if !d.on(termios.OPOST) {
		d.out.addByte(c)
		d.countUnprocessed(c)
		return
	}
	if d.rules.sevenBitOutput {
		c &= 0x7f
	}
	switch c {
	case '\n':
		d.putNewline()
	case '\r':
		d.putReturn()
	case '\t':
		d.putTab()
	case '\b':
		d.putMotion(c, termios.BSDLY)
		d.retreat()
	case '\v':
		d.putMotion(c, termios.VTDLY)
	case '\f':
		d.putMotion(c, termios.FFDLY)
	case eot:
		if !d.on(termios.ONOEOT) {
			d.out.addByte(c)
		}
	default:
		d.putText(c)
	}
}

func (d *Discipline) putText(c byte) {
	if standIn := d.standIn(c); standIn != 0 {
		d.putText('\\')
		c = standIn
	}
	if c == '~' && d.on(termios.TILDE) {
		c = '`'
	}
	if d.isLower(c) && d.on(termios.OLCUC) {
		c -= caseBit
	}
	d.out.addByte(c)
	if !isControl(c) && !d.isContinuation(c) {
		d.advance(1)
	}
}

func (d *Discipline) putNewline() {
	if d.on(termios.ONLCR) {
		d.putMotion('\r', termios.CRDLY)
		d.column = 0
	}
	d.feedLine()
	if d.on(termios.ONLRET) || d.rules.newlineReturns {
		d.column = 0
	}
	d.beginRow()
}

// beginRow takes the echo of the unfinished line to begin where the cursor now is.
func (d *Discipline) beginRow() {
	if d.rules.widths != widthFromCursor {
		d.lineColumn = d.column
	}
}

// feedLine sends NL, which needs a return's delay if it returns the carriage.
func (d *Discipline) feedLine() {
	if d.on(termios.ONLRET) {
		d.putMotion('\n', termios.CRDLY)
	} else {
		d.putMotion('\n', termios.NLDLY)
	}
}

func (d *Discipline) putReturn() {
	switch {
	case d.on(termios.ONOCR) && d.column == 0:
		return
	case d.on(termios.OCRNL):
		d.feedLine()
		if !d.on(termios.ONLRET) && !d.rules.newlineReturns {
			return
		}
	default:
		d.putMotion('\r', termios.CRDLY)
	}
	d.column = 0
	d.beginRow()
}

func (d *Discipline) putTab() {
	width := toTabStop(d.column)
	if d.settings.Delays[termios.TABDLY] == termios.XTABS {
		d.out.add([]byte(tabOfSpaces)[:width]...)
	} else {
		d.putMotion('\t', termios.TABDLY)
	}
	d.advance(width)
}

func (d *Discipline) advance(n int) { d.column = (d.column + n) & d.rules.columnMask }
func (d *Discipline) retreat()      { d.column = max(0, d.column-1) }
