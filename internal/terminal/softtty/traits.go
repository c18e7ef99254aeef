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
}

func traitsOf(dialect ldisc.Dialect) traits {
	const linuxWaitsFor = 64 // bytes at most, whatever MIN says
	switch dialect {
	case ldisc.Linux:
		return traits{
			discipline: sgtty.NTTYDISC, kernelMin: math.MaxUint8, echoBlock: 256, makesTypistWait: true, holdsWriters: true, mapsLikeKernel: true,
		}
	case ldisc.V7:
		return traits{discipline: sgtty.OTTYDISC, kernelMin: linuxWaitsFor}
	}
	return traits{discipline: sgtty.NTTYDISC, kernelMin: linuxWaitsFor, dropsNewline: true}
}
