package hw

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// Counters are the driver's totals for a port. They wrap round.
type Counters struct {
	// Changes of the modem lines, where the driver was listening for them.
	CTS, DSR, RI, DCD uint32
	// Bytes.
	Received, Sent uint32
	// Faults: the UART's own overruns, then BREAKs and the kernel's overruns.
	Framing, Overrun, Parity, Break, BufferOverrun uint32
}

// Counters returns the port's totals.
func (p *Port) Counters() (Counters, error) {
	var kernel struct { // struct serial_icounter_struct
		Counters
		_ [9]uint32
	}
	err := p.ioctlPointer("get counters of", unix.TIOCGICOUNT, unsafe.Pointer(&kernel))
	return kernel.Counters, err
}
