package ioctls

import (
	"context"
	"errors"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/trap"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// Foreign answers calls that are not made on a dialect's own terminal. It leaves
// Linux's requests to the kernel, and translates the old ones onto the caller's
// descriptor.
type Foreign struct {
	Trace *Trace

	busy atomic.Int32 // the calls that are being answered

	mu    sync.Mutex // held while a request is carried out
	known map[memoryKey]*memory
}

// maxBusy bounds the threads that callers can make us spend.
const maxBusy = 64

// A memory holds what the old requests can say of a device and the kernel cannot keep.
type memory struct {
	modes  *Modes
	kernel termios.Settings // when we last looked
}

// A memoryKey has the user in it, so that nobody can plant settings for another's
// terminal by way of a pty that has the same number.
type memoryKey struct {
	device uint64
	user   int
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
	descriptor, err := access.Examine(call)
	if err != nil {
		return f.refuse(request, call, err)
	}
	defer descriptor.Close()
	if call.Request == uint32(sgtty.FIONREAD) {
		return f.refuse(request, call, countInput(descriptor))
	}
	arg, err := admitOnceInForeground(request, descriptor)
	if err != nil {
		return f.refuse(request, call, err)
	}
	file, err := descriptor.Open()
	if err != nil {
		return f.refuse(request, call, err)
	}
	defer func() { _ = file.Close() }()
	port, err := hw.NewPort(file)
	if err == nil && request.Order == AfterDrain {
		err = drain(port, call)
	}
	if err != nil {
		return f.refuse(request, call, err)
	}
	return f.carryOut(request, port, arg)
}

// refuse traces an error, if there is one, and returns what the caller is told.
func (f *Foreign) refuse(request *Request, call *trap.Call, err error) error {
	if errors.Is(err, trap.ErrOpaque) {
		err = &access.UnreachableError{Reason: err.Error()}
	}
	if err != nil {
		f.Trace.Note(request, call, nil, err)
	}
	return err
}

// countInput answers FIONREAD, which is for pipes, sockets and files too.
func countInput(descriptor *access.Descriptor) error {
	if err := descriptor.CheckOpen(); err != nil {
		return err
	}
	file, err := descriptor.Open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	count, err := getInt(file, unix.TIOCINQ)
	if err != nil {
		return err
	}
	return descriptor.Call.Write(encodeInt(count))
}

func getInt(file *os.File, request uint) (n int, err error) {
	err = sysfd.Do(file, "query", func(fd int) error {
		value, err := unix.IoctlGetUint32(fd, request)
		n = int(value)
		return err
	})
	return n, err
}

func admitOnceInForeground(request *Request, descriptor *access.Descriptor) (Argument, error) {
	watch := descriptor.Call.WatchSignals(time.Now())
	for {
		arg, err := request.Admit(descriptor)
		if !errors.Is(err, access.ErrBackground) {
			return arg, err
		}
		time.Sleep(time.Until(watch.Next()))
		if err := watch.Look(time.Now()); err != nil {
			return arg, err
		}
	}
}

// drain waits until the port's output has left, or a signal has come for the caller.
func drain(port *hw.Port, call *trap.Call) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	drained := make(chan error, 1)
	go func() { drained <- port.Drain(ctx) }()
	watch := call.WatchSignals(time.Now())
	for {
		select {
		case err := <-drained:
			return err
		case <-time.After(time.Until(watch.Next())):
		}
		if err := watch.Look(time.Now()); err != nil {
			return err
		}
	}
}

func (f *Foreign) carryOut(request *Request, port *hw.Port, arg Argument) error {
	key := memoryKey{arg.Descriptor.Number(), proc.User(arg.Thread)}
	f.mu.Lock()
	defer f.mu.Unlock()
	now, err := termios.Get(port)
	if err != nil {
		return err
	}
	return request.Do(&foreignDevice{port, f.recall(key, now)}, arg, f.Trace)
}

// recall returns what we remember of a device, brought up to date with the
// settings that the kernel has now.
func (f *Foreign) recall(key memoryKey, now termios.Settings) *memory {
	if f.known == nil {
		f.known = map[memoryKey]*memory{}
	}
	m := f.known[key]
	if m == nil {
		m = &memory{NewModes(now), now}
		f.known[key] = m
	}
	m.modes.Patch(m.kernel, now)
	m.kernel = now
	return m
}
