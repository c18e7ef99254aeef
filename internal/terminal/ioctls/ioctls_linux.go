// Package ioctls knows what each terminal request means, and carries it out on
// a [Device].
package ioctls

import (
	"encoding/binary"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/trap"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Device is a terminal that requests can be put to.
type Device interface {
	// Modes returns the settings, which the caller may change and then Apply.
	Modes() *Modes
	// Apply puts the Modes into force, after discarding unread input if asked.
	Apply(flushInput bool) error
	// Kernel returns the kernel's terminal that the program has open.
	Kernel() *hw.Port

	Flush(which hw.Queues) error
	// Flow takes one of tcflow's actions.
	Flow(action int) error
	// SetStopped does what the stop and start characters do.
	SetStopped(stop bool) error
	InputQueued() (int, error)
	OutputQueued() (int, error)
	SimulateInput(b []byte) error
	SetForeground(group int) error

	Wire
	UART() (UART, error)
}

// A Wire is the modem lines and the BREAK condition of a Device.
type Wire interface {
	Lines() (hw.Lines, error)
	Raise(hw.Lines) error
	Lower(hw.Lines) error
	SetBreak(on bool) error
	// PulseBreak sends a BREAK that ends by itself. The caller gets its reply after that.
	PulseBreak(length time.Duration) error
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
	// FlushesInput says that it changes the settings after discarding unread input.
	FlushesInput bool
	// NoRestart says that a signal which ends its wait for output always gives EINTR.
	NoRestart bool
	// Old says that Linux does not know it.
	Old bool
	// needs, if not nil, refuses a caller that lacks the right to make it.
	needs func(*access.Descriptor) error
	// Exactly one of these carries it out. get is for a request that takes no argument.
	do  handler
	get func(d Device) ([]byte, error)
	// show says how a trace decodes it.
	show decoding
}

type handler = func(d Device, arg Argument) ([]byte, error)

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

// An Argument is a call that has been admitted, and what its third argument points to.
type Argument struct {
	*trap.Call
	Descriptor *access.Descriptor
	Data       []byte
}

// Admit makes the checks that the kernel makes before a request waits or acts, in
// the kernel's order, and reads the argument. Every request that is carried out on
// a terminal, ours or another, has passed through here.
func (r *Request) Admit(d *access.Descriptor) (Argument, error) {
	arg := Argument{d.Call, d, make([]byte, r.In)}
	err := d.Check()
	if err == nil && r.Changes {
		err = d.CheckForeground()
	}
	if err == nil && r.needs != nil {
		err = r.needs(d)
	}
	if err == nil && (d.Call.Arg != 0 || !r.InOptional) {
		err = d.Call.Read(arg.Data)
	}
	return arg, err
}

// Do carries out the request on d, logs it unless trace is nil, and writes its result for the caller.
func (r *Request) Do(d Device, arg Argument, trace *Trace) error {
	var before sgtty.View
	if trace != nil {
		before = *d.Modes().View
	}
	result, err := r.carryOut(d, arg)
	if trace != nil {
		trace.Note(r, arg.Call, r.decode(&before, d, arg, result), err)
	}
	if err != nil {
		return err
	}
	return arg.Write(result)
}

// carryOut returns what is to be written to the argument.
func (r *Request) carryOut(d Device, arg Argument) ([]byte, error) {
	if r.get != nil {
		return r.get(d)
	}
	return r.do(d, arg)
}

// Interrupted returns what the caller is told when a [trap.SignalWatch] ends its wait
// with err. inBackground says that it waited for the foreground, and not for output.
func (r *Request) Interrupted(err error, inBackground bool) error {
	if r.NoRestart && !inBackground {
		return unix.EINTR
	}
	return err
}

// ConcernsEcho reports whether the request can be a step in turning ECHO off.
func (r *Request) ConcernsEcho() bool {
	return r.show == showSgttyb || r.show == showSgttybChange || r.show == showSettingsChange
}

const intSize = 4

func (a Argument) int() int { return cInt(a.Data) }

func cInt(data []byte) int { return int(int32(binary.NativeEndian.Uint32(data))) }

func encodeInt(n int) []byte { return binary.NativeEndian.AppendUint32(nil, uint32(n)) }

func encodeBool(b bool) []byte {
	if b {
		return encodeInt(1)
	}
	return encodeInt(0)
}

func intResult(n int, err error) ([]byte, error) { return encodeInt(n), err }

// action makes a handler of something that gives no result.
func action(do func(Device, Argument) error) handler {
	return func(d Device, arg Argument) ([]byte, error) { return nil, do(d, arg) }
}

func patchFlag(d Device, flag termios.Flags, on bool) {
	next := d.Modes().Settings()
	next.Flags.Set(flag, on)
	d.Modes().Update(next)
}

type table map[uint32]*Request

// The order matters where numbers collide. See collisions_linux.go.
var requests = sync.OnceValue(func() table {
	t := table{}
	t.addV7()
	t.addBSD()
	t.addShared()
	t.addMINIX()
	t.addSystemV()
	t.addLinux()
	t.addUART()
	t.addExclusive()
	t.addExtended()
	t.leaveToKernel()
	return t
})

// Lookup returns the request with the given number, or nil.
func Lookup(number uint32) *Request { return requests()[number] }

// Numbers lists the requests that Lookup knows.
func Numbers() []uint32 { return slices.Sorted(maps.Keys(requests())) }
