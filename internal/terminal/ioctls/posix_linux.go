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
}

// prefixFormat is a structure that is the first size bytes of unix.Termios.
func prefixFormat(size uintptr) format {
	bytes := func(t *unix.Termios) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(t)), size) }
	return format{int(size), bytes, func(data []byte, t *unix.Termios) { copy(bytes(t), data) }}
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

// addFormat adds the four requests of one structure.
func (t table) addFormat(getName, setName, suffix string, f format, get, now, drain, flush uint32) {
	t[get] = &Request{Name: getName + suffix, get: func(d Device) ([]byte, error) {
		current := d.Modes().Linux()
		return f.encode(&current), nil
	}}
	set := func(when string, order Order, flushInput bool) *Request {
		return &Request{
			Name: setName + when + suffix, In: f.size, Order: order, Changes: true, FlushesInput: flushInput, show: showSettingsChange,
			do: func(d Device, arg Argument) ([]byte, error) {
				next := d.Modes().Linux()
				f.decode(arg.Data, &next)
				d.Modes().setLinux(next)
				return nil, d.Apply(flushInput)
			},
		}
	}
	t[now], t[drain], t[flush] = set("", AfterWrites, false), set("W", AfterDrain, false), set("F", AfterDrain, true)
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
