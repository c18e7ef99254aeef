package hw

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sys/unix"
)

const sendBreak = "send BREAK on"

// SetBreak starts or ends a BREAK. Starting one waits for queued output.
func (p *Port) SetBreak(on bool) error {
	if on {
		return p.startBreak(context.Background())
	}
	if err := p.checkCanBreak(); err != nil {
		return err
	}
	return p.ioctlValue(sendBreak, unix.TIOCCBRK, 0)
}

// SendBreak waits for queued output, then sends a BREAK of the given length.
// The BREAK ends early if ctx is done.
func (p *Port) SendBreak(ctx context.Context, length time.Duration) error {
	if err := p.startBreak(ctx); err != nil {
		return err
	}
	return errors.Join(p.sleep(ctx, sendBreak, length), p.ioctlValue(sendBreak, unix.TIOCCBRK, 0))
}

func (p *Port) startBreak(ctx context.Context) error {
	if err := p.checkCanBreak(); err != nil {
		return err
	}
	if err := p.Drain(ctx); err != nil {
		return err
	}
	return p.ioctlCancellable(ctx, sendBreak, unix.TIOCSBRK, 0) // which waits for any output since
}

// checkCanBreak refuses a pty or virtual console, where Linux reports success for
// a BREAK and does nothing.
func (p *Port) checkCanBreak() error {
	if _, err := p.Lines(); err == nil {
		return nil
	}
	device, err := p.getInt(sendBreak, unix.TIOCGDEV)
	major, minor := unix.Major(uint64(device)), unix.Minor(uint64(device))
	isConsole := major == 4 && minor < 64
	isPty := 136 <= major && major <= 143
	if err == nil && (isConsole || isPty) {
		return p.wrapError(sendBreak, errors.ErrUnsupported)
	}
	return err
}
