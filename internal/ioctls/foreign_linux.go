package ioctls

import (
	"context"
	"errors"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sysfd"
	"github.com/ttykit/ttykit/internal/trap"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Foreign answers calls that are not made on a dialect's own terminal, by
// translating the old requests onto the caller's descriptor.
type Foreign struct {
	Trace *Trace

	busy  atomic.Int32
	mu    sync.Mutex
	known map[uint64]*memory
}

// maxBusy bounds the threads that callers can make us spend.
const maxBusy = 64

// memory is what the old requests can say of a device and the kernel cannot keep.
type memory struct {
	*Modes
	kernel termios.Settings // when we last looked
}

// Answer returns at once, since a device may take for ever to drain.
func (f *Foreign) Answer(call *trap.Call) {
	request := Lookup(call.Request)
	if !request.Old {
		call.Pass()
		return
	}
	if f.busy.Add(1) > maxBusy {
		f.busy.Add(-1)
		call.Reply(unix.EAGAIN)
		return
	}
	go func() {
		defer f.busy.Add(-1)
		call.Reply(f.answer(call, request))
	}()
}

func (f *Foreign) answer(call *trap.Call, request *Request) error {
	fd, err := call.Borrow()
	if errors.Is(err, unix.EBADF) {
		return err
	} else if err != nil {
		return unix.ENOTTY
	}
	file := os.NewFile(uintptr(fd), "the caller's descriptor")
	defer func() { _ = file.Close() }()
	if call.Request == uint32(sgtty.FIONREAD) { // which is for pipes and sockets too
		n, err := unix.IoctlGetUint32(fd, unix.TIOCINQ)
		result, err := intResult(int(n), err)
		return deliver(call, result, err)
	}
	port, err := hw.NewPort(file)
	if err != nil {
		return unix.ENOTTY
	}
	d := &foreignDevice{Port: port}
	if request.Changes {
		if err := call.CheckForeground(deviceNumber(d)); err != nil {
			return err
		}
	}
	arg, err := request.Fetch(call)
	if err == nil && request.Order == AfterDrain {
		err = port.Drain(context.Background())
	}
	if err != nil {
		return err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.recall(d); err != nil {
		return err
	}
	result, err := f.Trace.Do(request, d, arg)
	return deliver(call, result, err)
}

func deliver(call *trap.Call, result []byte, err error) error {
	if err != nil {
		return err
	}
	return call.Write(result)
}

func (f *Foreign) recall(d *foreignDevice) error {
	now, err := termios.Get(d)
	if err != nil {
		return err
	}
	if f.known == nil {
		f.known = map[uint64]*memory{}
	}
	number := deviceNumber(d)
	if d.memory = f.known[number]; d.memory == nil {
		d.memory = &memory{NewModes(now), now}
		f.known[number] = d.memory
	}
	d.memory.Patch(d.memory.kernel, now)
	d.memory.kernel = now
	return nil
}

// A foreignDevice is a terminal of the kernel's.
type foreignDevice struct {
	*hw.Port
	memory *memory
}

func (d *foreignDevice) Modes() *Modes    { return d.memory.Modes }
func (d *foreignDevice) Kernel() *hw.Port { return d.Port }

// Apply succeeds where the device takes only a part, as the old drivers did.
func (d *foreignDevice) Apply(flushInput bool) error {
	t, err := termios.GetLinux(d)
	if err == nil && flushInput {
		err = d.Flush(hw.Input)
	}
	if err != nil {
		return err
	}
	termios.ToLinux(d.memory.Settings(), &t)
	if err := termios.SetLinux(d, termios.Now, &t); err != nil {
		return err
	}
	d.memory.kernel, err = termios.Get(d)
	return err
}

func (d *foreignDevice) Flow(action int) error {
	return sysfd.Do(d, "control flow of", func(fd int) error { return unix.IoctlSetInt(fd, unix.TCXONC, action) })
}

func (d *foreignDevice) SetStopped(stop bool) error {
	if stop {
		return d.StopOutput()
	}
	return d.StartOutput()
}

func (d *foreignDevice) PulseBreak(length time.Duration) error {
	return d.SendBreak(context.Background(), length)
}

// SetForeground would need a process of ours in that terminal's session.
func (d *foreignDevice) SetForeground(*trap.Call, int) error { return unix.EPERM }
