// Package ioctls knows what each terminal request means, and carries it out on
// a [Device].
package ioctls

import (
	"encoding/binary"
	"maps"
	"slices"
	"sync"
)

// A Device is a terminal that requests can be put to.
type Device interface {
	// Modes returns the settings, which the caller may change and then Apply.
	Modes() *Modes
	// Apply puts the Modes into force, after discarding unread input if asked.
	Apply(flushInput bool) error
	Flush(input, output bool) error
	// Flow takes one of tcflow's actions.
	Flow(action int) error
	InputQueued() (int, error)
	OutputQueued() (int, error)
	SetExclusive(on bool) error
}

// A Request describes one ioctl.
type Request struct {
	Name string
	// In is how many bytes are read from the argument.
	In int
	// InOptional says that a null argument stands for zeros.
	InOptional bool
	// Order says how it waits for earlier output.
	Order Order
	// Changes says that job control keeps a background job from making it.
	Changes bool
	// Old says that Linux does not know it.
	Old bool
	// Do carries it out, and returns what is to be written to the argument.
	Do func(d Device, arg Argument) ([]byte, error)
}

// Order is a request's place among the output.
type Order uint8

const (
	// AtOnce waits only for output that nothing holds up.
	AtOnce Order = iota
	// AfterWrites lets earlier writes be processed under the earlier settings.
	AfterWrites
	// AfterDrain waits until they have reached the terminal.
	AfterDrain
)

// An Argument is ioctl's third, as a number and as what it points to.
type Argument struct {
	Value uintptr
	Data  []byte
}

const intSize = 4

func (a Argument) int() int32 { return int32(binary.NativeEndian.Uint32(a.Data)) }

func intResult(n int, err error) ([]byte, error) {
	return binary.NativeEndian.AppendUint32(nil, uint32(n)), err
}

type table map[uint32]*Request

// On MIPS and PowerPC a few old numbers are also Linux's. Linux's meaning wins.
var requests = sync.OnceValue(func() table {
	t := table{}
	t.addV7()
	t.addLinux()
	return t
})

// Lookup returns the request with the given number, or nil.
func Lookup(number uint32) *Request { return requests()[number] }

// Numbers lists the requests that Lookup knows.
func Numbers() []uint32 { return slices.Sorted(maps.Keys(requests())) }
