package hw

import (
	"context"
	"errors"
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// ioctlCancellable makes a request that sleeps in the kernel, and ends it early
// if ctx is done or the port is closed.
//
// A signal alone would not end the request, since Go restarts interrupted calls.
// So the request is made on a duplicate descriptor, which is replaced by an
// eventfd before the signal is sent, and the restarted call fails. The signal is
// SIGURG, which the Go runtime sends itself all the time.
func (p *Port) ioctlCancellable(ctx context.Context, op string, request uint, value int) error {
	var duplicate int
	err := p.do(op, func(fd int) (err error) {
		duplicate, err = unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
		return err
	})
	if err != nil {
		return err
	}
	defer func() { _ = unix.Close(duplicate) }()
	elsewhere, err := unix.Eventfd(0, unix.EFD_CLOEXEC)
	if err != nil {
		return p.wrapError(op, err)
	}
	defer func() { _ = unix.Close(elsewhere) }()

	thread, result := make(chan int, 1), make(chan error, 1)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		thread <- unix.Gettid()
		err := unix.IoctlSetInt(duplicate, request, value)
		for errors.Is(err, unix.EINTR) {
			err = unix.IoctlSetInt(duplicate, request, value)
		}
		result <- err
	}()
	select {
	case err := <-result:
		return p.wrapError(op, err)
	case <-ctx.Done():
	case <-p.lifetime.Done():
	}
	_ = unix.Dup3(elsewhere, duplicate, unix.O_CLOEXEC)
	_ = unix.Tgkill(unix.Getpid(), <-thread, unix.SIGURG)
	if err := <-result; err == nil { // the request had just ended by itself
		return nil
	}
	return p.interrupted(ctx, op)
}

func (p *Port) sleep(ctx context.Context, op string, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
	case <-p.lifetime.Done():
	}
	return p.interrupted(ctx, op)
}

func (p *Port) interrupted(ctx context.Context, op string) error {
	if ctx.Err() != nil {
		return p.wrapError(op, ctx.Err())
	}
	return p.wrapError(op, p.lifetime.Err())
}
