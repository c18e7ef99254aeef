// Package uartclock tells the speed at which a UART really runs. Linux reports the speed
// that was asked for, even where the UART's clock cannot be divided to give it.
package uartclock

// Near reports whether got is within 2.5% of want. That is a quarter of a bit over
// a frame of ten, which a UART tolerates.
func Near(got, want uint32) bool { return max(got, want)-min(got, want) <= want/40 }
