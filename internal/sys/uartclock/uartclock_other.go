//go:build unix && !linux

package uartclock

import "github.com/ttykit/ttykit/internal/sys/sysfd"

// Nearest returns baud, since only Linux tells of a UART's clock.
func Nearest(_ sysfd.File, baud uint32) uint32 { return baud }
