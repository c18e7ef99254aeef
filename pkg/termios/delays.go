package termios

import "fmt"

// A Delay is a motion of the carriage or paper that output may wait for.
type Delay uint8

// The indexes of [Settings.Delays].
const (
	NLDLY  Delay = iota // new line
	CRDLY               // carriage return
	TABDLY              // tab
	BSDLY               // backspace
	VTDLY               // vertical tab
	FFDLY               // form feed

	numDelays = iota
)

// XTABS is the style of TABDLY that is no pause: tabs become spaces.
const XTABS = 3

// String gives the stem of stty's names for d's styles: "cr" for cr0 to cr3.
func (d Delay) String() string {
	if d >= numDelays {
		return fmt.Sprintf("Delay(%d)", uint8(d))
	}
	return delayNames[d]
}

// Max returns the highest style that any system has for d.
func (d Delay) Max() uint8 {
	if d <= TABDLY {
		return 3
	}
	return 1
}
