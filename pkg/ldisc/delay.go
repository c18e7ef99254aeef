package ldisc

import (
	"time"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A delayTable gives the pause for each style of each motion, in sixtieths of a
// second.
type delayTable [len(delays{})][4]int8

// These entries stand for the Teletype 37's pauses, which depend on how far the
// carriage moves.
const (
	byReturn = -1 - iota
	byTab
)

var (
	// NL2 is for the VT05, CR1 for the TermiNet 300 and CR2 for the TI 700.
	v7Delays = delayTable{
		termios.NLDLY: {1: byReturn, 2: 6}, termios.CRDLY: {1: 5, 2: 10}, termios.TABDLY: {1: byTab},
		termios.FFDLY: {1: 127},
	}
	posixDelays = delayTable{
		termios.NLDLY: {1: 6, 2: 6}, termios.CRDLY: {1: byReturn, 2: 6, 3: 9}, termios.TABDLY: {1: byTab, 2: 6},
		termios.BSDLY: {1: 3}, termios.VTDLY: {1: 120}, termios.FFDLY: {1: 120},
	}
	// bsdDelays are V7's pauses, and POSIX's for the styles that V7 lacks.
	bsdDelays = delayTable{
		termios.NLDLY: {1: byReturn, 2: 6}, termios.CRDLY: {1: 5, 2: 10, 3: 9}, termios.TABDLY: {1: byTab, 2: 6},
		termios.BSDLY: {1: 3}, termios.VTDLY: {1: 120}, termios.FFDLY: {1: 127},
	}
	// fills gives the number of characters that OFILL sends in place of a pause.
	fills = delayTable{
		termios.NLDLY: {1: 2, 2: 2}, termios.CRDLY: {1: 2, 2: 4, 3: 6}, termios.TABDLY: {1: 2, 2: 2},
		termios.BSDLY: {1: 1}, termios.VTDLY: {1: 40}, termios.FFDLY: {1: 40},
	}
)

// putMotion sends a character that sets the mechanism moving, and the pause that
// lets it finish. The column is still the one before the move.
func (d *Discipline) putMotion(c byte, motion termios.Delay) {
	d.out.addByte(c)
	style := d.settings.Delays[motion]
	switch {
	case style == 0 || style > motion.Max():
	case d.on(termios.OFILL):
		fill := byte(0)
		if d.on(termios.OFDEL) {
			fill = del
		}
		for range fills[motion][style] {
			d.out.addByte(fill)
		}
	default:
		d.out.addPause(time.Duration(d.ticks(d.rules.delays[motion][style])) * time.Second / 60)
	}
}

func (d *Discipline) ticks(entry int8) int {
	switch {
	case entry == byReturn && d.column > 0:
		return max(d.column&0xff/16+3, 6)
	case entry == byTab && d.column%tabWidth <= 4:
		return 9 - d.column%tabWidth
	}
	return max(0, int(entry))
}
