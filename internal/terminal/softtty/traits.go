//go:build linux

package softtty

import (
	"math"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
)

// traits are the ways in which a system's terminal differs around its discipline.
// Nothing else in this package asks which dialect it has.
type traits struct {
	// discipline is what TIOCGETD says at first.
	discipline sgtty.Discipline
	// kernelMin is the largest MIN that Linux's read treats as this system's would.
	kernelMin uint8
	// echoBlock is how much echo the driver gathers from a burst of keys before it sends any.
	echoBlock int
	// makesTypistWait says that a full queue never loses what the program could read.
	makesTypistWait bool
	// holdsWriters says that while output is stopped a write waits, instead of being queued.
	holdsWriters bool
	// mapsLikeKernel says that its output processing is that of a pty.
	mapsLikeKernel bool
	// dropsNewline says that a line which fills the queue cannot even be ended.
	dropsNewline bool
	// outputMarks, if not nil, gives the bounds of the driver's output queue at a speed.
	outputMarks func(baud uint32) waterMarks
}

// waterMarks bound an output queue. A writer waits from when high bytes are queued until
// only low are left.
type waterMarks struct{ high, low int }

// v7Marks are TTHIWAT and TTLOWAT.
func v7Marks(uint32) waterMarks { return waterMarks{100, 50} }

// bsdMarks are those of 4.3BSD's tables tthiwat and ttlowat.
func bsdMarks(baud uint32) waterMarks {
	switch {
	case baud < 300:
		return waterMarks{100, 30}
	case baud < 1200:
		return waterMarks{200, 50}
	case baud < 4800:
		return waterMarks{400, 120}
	case baud < 19200:
		return waterMarks{650, 125}
	case baud < 38400:
		return waterMarks{1300, 125}
	}
	return waterMarks{2000, 125}
}

// minixMarks are the size of the serial driver's buffer, and RS_OLOWWATER.
func minixMarks(uint32) waterMarks { return waterMarks{1024, 256} }

func traitsOf(dialect ldisc.Dialect) traits {
	const linuxWaitsFor = 64 // bytes at most, whatever MIN says
	switch dialect {
	case ldisc.Linux:
		return traits{
			discipline: sgtty.NTTYDISC, kernelMin: math.MaxUint8, echoBlock: 256, makesTypistWait: true, holdsWriters: true, mapsLikeKernel: true,
		}
	case ldisc.V7:
		return traits{discipline: sgtty.OTTYDISC, kernelMin: linuxWaitsFor, outputMarks: v7Marks}
	case ldisc.MINIX:
		return traits{discipline: sgtty.NTTYDISC, kernelMin: linuxWaitsFor, dropsNewline: true, outputMarks: minixMarks}
	}
	return traits{discipline: sgtty.NTTYDISC, kernelMin: linuxWaitsFor, dropsNewline: true, outputMarks: bsdMarks}
}
