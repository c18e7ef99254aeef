package ldisc

import (
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

// move sends a character that sets the mechanism moving, and the pause that
// lets it finish. The column is still the one before the move.
func (d *Discipline) move(c byte) {
	d.out.add(c)
	d.out.addPause(time.Duration(d.ticksAfter(c)) * time.Second / 60)
}

// ticksAfter gives V7's delays, in sixtieths of a second.
func (d *Discipline) ticksAfter(c byte) int {
	style := &d.settings.Delays
	switch {
	case c == '\n' && style[termios.NLDLY] == 1 && d.column > 0: // Teletype 37
		return max(d.column/16+3, 6)
	case c == '\n' && style[termios.NLDLY] == 2: // VT05
		return 6
	case c == '\r' && style[termios.CRDLY] == 1: // TermiNet 300
		return 5
	case c == '\r' && style[termios.CRDLY] == 2: // TI 700
		return 10
	case c == '\t' && style[termios.TABDLY] == 1 && d.column%tabWidth <= 4: // Teletype 37
		return 9 - d.column%tabWidth
	case c == '\f' && style[termios.FFDLY] == 1:
		return 127
	}
	return 0
}
