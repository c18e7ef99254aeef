package sysfd

import (
	"context"
	"io/fs"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Conn is the [syscall.RawConn] of a file whose Close is to end every wait on it.
type Conn struct {
	syscall.RawConn
	// Lifetime is done once the file is being closed.
	Lifetime context.Context
}

// Wait is [Do] for a call that may sleep in the kernel. It ends early with ctx's error, or
// with [fs.ErrClosed] if the file has a [Conn] and is closed.
func Wait(ctx context.Context, f File, op string, call func(fd int) error) error {
	lifetime := context.Background()
	raw, _ := f.SyscallConn() // whose error Do will meet
	if conn, ok := raw.(Conn); ok {
		lifetime = conn.Lifetime
	}
	if ctx.Done() == nil && lifetime.Done() == nil {
		return Do(f, op, call)
	}
	var duplicate int
	err := Do(f, op, func(fd int) (err error) {
		duplicate, err = unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
		return err
	})
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(duplicate) }()
	if err := callUntilDone(ctx, lifetime, duplicate, call); err != nil {
		return &fs.PathError{Op: op, Path: f.Name(), Err: err}
	}
	return nil
}

// callUntilDone ends the call by a signal. That alone would not do, since Go restarts
// interrupted calls. So fd is first replaced by an eventfd, on which the restarted call fails.
func callUntilDone(ctx, lifetime context.Context, fd int, call func(fd int) error) error {
	elsewhere, err := unix.Eventfd(0, unix.EFD_CLOEXEC)
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(elsewhere) }()
	thread, result := make(chan int, 1), make(chan error, 1)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer sigstate.SetMask(sigstate.Unblock(sigstate.Of(unix.SIGURG) | sigstate.Of(unix.SIGPROF)))
		thread <- unix.Gettid()
		result <- againAfterSignals(call, fd)
	}()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
	case <-lifetime.Done():
	}
	_ = unix.Dup3(elsewhere, fd, unix.O_CLOEXEC)
	_ = unix.Tgkill(unix.Getpid(), <-thread, wakingSignal())
	switch err := <-result; {
	case err == nil: // the call had just ended by itself
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return fs.ErrClosed
}

// wakingSignal returns one that the Go runtime catches and then drops. It sends itself SIGURG
// all the time. A program can have that ignored, but not SIGPROF.
func wakingSignal() syscall.Signal {
	if !sigstate.IsCaught(unix.SIGURG) && sigstate.IsCaught(unix.SIGPROF) {
		return unix.SIGPROF
	}
	return unix.SIGURG
}
