package uartclock

import (
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// serialInfo is struct serial_struct, with room for any architecture's.
type serialInfo struct {
	kind, _, port, _      int32
	flags, _, _, baudBase uint32
	_                     uint16
	access                uint8
	_                     [45]byte
}

// Nearest returns the speed that f's UART gives when it is asked for baud. That is certain
// only for the PC's classic UART, at an I/O port and with the usual crystal. Others can have
// a fractional divisor or change their clock, which no request reveals. For those it returns baud.
func Nearest(f sysfd.File, baud uint32) uint32 {
	const kind16550A, byIOPort, usualBase = 4, 0, 115200
	const changesSpeeds = 0x1030 | 0x10000 // ASYNC_SPD_MASK, ASYNC_MAGIC_MULTIPLIER
	var info serialInfo
	err := sysfd.Do(f, "get clock of", func(fd int) error { return sysfd.Ioctl(fd, unix.TIOCGSERIAL, unsafe.Pointer(&info)) })
	isClassic := info.kind >= 1 && info.kind <= kind16550A && info.access == byIOPort && info.port != 0
	if err != nil || baud == 0 || !isClassic || info.baudBase != usualBase || info.flags&changesSpeeds != 0 {
		return baud
	}
	return usualBase / max(1, (usualBase+baud/2)/baud)
}
