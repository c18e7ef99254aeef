package ioctls

import (
	"cmp"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
)

// A format is one of the structures in which Linux passes settings.
type format struct {
	size   int
	encode func(t *unix.Termios) []byte
	// decode changes the part of t that the structure holds.
	decode func(data []byte, t *unix.Termios)
	lacks  lack
}

// prefixFormat is a structure that is the first size bytes of unix.Termios.
func prefixFormat(size uintptr) format {
	bytes := func(t *unix.Termios) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(t)), size) }
	return format{int(size), bytes, func(data []byte, t *unix.Termios) { copy(bytes(t), data) }, lacksDelayedSuspend}
}

func (t table) addLinux() {
	t.addTermios()
	t.addFormat("TCGETA", "TCSETA", "", termioFormat(), unix.TCGETA, unix.TCSETA, unix.TCSETAW, unix.TCSETAF)
	t[unix.TCFLSH] = &Request{Name: "TCFLSH", Changes: true, show: showValue, do: action(tcflush)}
	t[unix.TCXONC] = &Request{Name: "TCXONC", Changes: true, show: showValue, do: action(func(d Device, arg Argument) error {
		return d.Flow(int(int32(arg.Arg)))
	})}
	t[unix.TCSBRK] = &Request{Name: "TCSBRK", Order: AfterDrain, Changes: true, NoRestart: true, show: showValue, do: action(drainOrBreak)}
	t[unix.TCSBRKP] = &Request{Name: "TCSBRKP", Order: AfterDrain, Changes: true, NoRestart: true, show: showValue, do: action(timedBreak)}
	setDiscipline := onlyDiscipline0(unix.EINVAL) // another would cut us off from the pty
	t[unix.TIOCSETD] = &setDiscipline
}

// addFormat adds the four requests of one of Linux's structures.
func (t table) addFormat(getName, setName, suffix string, f format, get, now, drain, flush uint32) {
	t.addStructure(structure{
		size: f.size,
		get: func(d Device) ([]byte, error) {
			current := d.Modes().Linux()
			return f.encode(&current), nil
		},
		set: func(d Device, data []byte) error {
			next := d.Modes().Linux()
			f.decode(data, &next)
			d.Modes().setLinux(next, f.lacks)
			return nil
		},
	}, structureRequests{getName: getName, setName: setName, suffix: suffix, get: get, now: now, drain: drain, flush: flush})
}

func tcflush(d Device, arg Argument) error {
	queues := [...]hw.Queues{unix.TCIFLUSH: hw.Input, unix.TCOFLUSH: hw.Output, unix.TCIOFLUSH: hw.Input | hw.Output}
	if which := uint32(arg.Arg); which < uint32(len(queues)) {
		return d.Flush(queues[which])
	}
	return unix.EINVAL
}

const usualBreak = 250 * time.Millisecond

func drainOrBreak(d Device, arg Argument) error {
	if arg.Arg != 0 {
		return nil
	}
	return d.PulseBreak(usualBreak)
}

func timedBreak(d Device, arg Argument) error {
	return d.PulseBreak(cmp.Or(time.Duration(uint16(arg.Arg))*time.Second/10, usualBreak))
}
