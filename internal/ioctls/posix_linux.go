package ioctls

import (
	"unsafe"

	"golang.org/x/sys/unix"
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
	t[unix.TCFLSH] = &Request{Name: "TCFLSH", Changes: true, Do: tcflush}
	t[unix.TCXONC] = &Request{Name: "TCXONC", Changes: true, Do: func(d Device, arg Argument) ([]byte, error) {
		return nil, d.Flow(int(int32(arg.Value)))
	}}
	drain := func(Device, Argument) ([]byte, error) { return nil, nil }
	t[unix.TCSBRK] = &Request{Name: "TCSBRK", Order: AfterDrain, Changes: true, Do: drain}
	t[unix.TCSBRKP] = &Request{Name: "TCSBRKP", Order: AfterDrain, Changes: true, Do: drain}
	t[unix.TIOCINQ] = &Request{Name: "FIONREAD", Do: inputQueued}
	t[unix.TIOCOUTQ] = &Request{Name: "TIOCOUTQ", Do: outputQueued}
}

// addFormat adds the four requests of one structure.
func (t table) addFormat(getName, setName, suffix string, f format, get, now, drain, flush uint32) {
	t[get] = &Request{Name: getName + suffix, Do: func(d Device, _ Argument) ([]byte, error) {
		current := d.Modes().Linux()
		return f.encode(&current), nil
	}}
	set := func(when string, order Order, flushInput bool) *Request {
		return &Request{
			Name: setName + when + suffix, In: f.size, Order: order, Changes: true,
			Do: func(d Device, arg Argument) ([]byte, error) {
				next := d.Modes().Linux()
				f.decode(arg.Data, &next)
				d.Modes().SetLinux(next)
				return nil, d.Apply(flushInput)
			},
		}
	}
	t[now], t[drain], t[flush] = set("", AfterWrites, false), set("W", AfterDrain, false), set("F", AfterDrain, true)
}

func tcflush(d Device, arg Argument) ([]byte, error) {
	which := uint32(arg.Value)
	if which > unix.TCIOFLUSH {
		return nil, unix.EINVAL
	}
	return nil, d.Flush(which != unix.TCOFLUSH, which != unix.TCIFLUSH)
}

func inputQueued(d Device, _ Argument) ([]byte, error)  { return intResult(d.InputQueued()) }
func outputQueued(d Device, _ Argument) ([]byte, error) { return intResult(d.OutputQueued()) }
