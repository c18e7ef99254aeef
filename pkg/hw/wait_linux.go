package hw

import (
	"context"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
)

// ioctlCancellable makes a request that sleeps in the kernel, and ends it early
// if ctx is done or the port is closed.
func (p *Port) ioctlCancellable(ctx context.Context, op string, request uint, value int) error {
	return p.wrapError(op, sysfd.Wait(ctx, p, op, func(fd int) error { return unix.IoctlSetInt(fd, request, value) }))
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
