//go:build linux || darwin || freebsd

package termios

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/internal/sys/uartclock"
)

// Get returns a terminal's settings.
func Get(f File) (Settings, error) {
	t, err := getNative(f)
	if err != nil {
		return Settings{}, err
	}
	return fromNative(&t), nil
}

// Set changes a terminal's settings, wholly or not at all.
//
// A kernel reports success for much that a device ignores, so Set reads the
// settings back. If any did not hold, it restores the old ones and returns a
// [*RefusedError]. A speed holds if the device comes within 2.5% of it. For a PC's UART
// on Linux, which reads back any speed, that is worked out from its clock.
func Set(f File, when When, s Settings) error {
	old, err := getNative(f)
	if err != nil {
		return err
	}
	t := old
	if lost := toNative(s, &t); lost != nil {
		return &RefusedError{Device: f.Name(), Words: lost}
	}
	got, misses, err := try(f, when, &t, fromNative(&old))
	refused := Diff(got, s)
	if err != nil || refused == nil {
		return err
	}
	err = &RefusedError{Device: f.Name(), Words: refused}
	if misses {
		err = fmt.Errorf("%w (the nearest rate that its clock gives is %d)", err, got.OutputSpeed)
	}
	if restoreErr := setNative(f, Now, &old); restoreErr != nil {
		return errors.Join(err, restoreErr)
	}
	return err
}

// SetSupported is [Set] for settings that may come from another system or another kind of
// device. It applies all that the terminal can take, and lists the rest as [Diff] does.
// If a speed is left out, the terminal keeps the speeds that it had.
func SetSupported(f File, when When, s Settings) (leftOut []string, err error) {
	t, err := getNative(f)
	if err != nil {
		return nil, err
	}
	old := fromNative(&t)
	toNative(s, &t)
	got, _, err := try(f, when, &t, old)
	if err == nil && diffSpeeds(got, s) != nil {
		got.InputSpeed, got.OutputSpeed = old.InputSpeed, old.OutputSpeed
		toNative(got, &t)
		err = setNative(f, Now, &t)
	}
	if err != nil {
		return nil, err
	}
	return Diff(got, s), nil
}

// try gives a terminal t in place of old, and returns what it has made of that. Speeds that
// are near enough count as those of t. misses says that a UART's clock cannot give the speed.
func try(f File, when When, t *unix.Termios, old Settings) (got Settings, misses bool, err error) {
	asked := fromNative(t)
	if err := setNative(f, when, t); err != nil {
		return got, false, err
	}
	got, err = Get(f)
	reachable := asked.OutputSpeed
	if asked.OutputSpeed != old.OutputSpeed {
		reachable = uartclock.Nearest(f, asked.OutputSpeed)
	}
	misses = !uartclock.Near(reachable, asked.OutputSpeed)
	if misses {
		got.SetSpeed(reachable)
	} else if uartclock.Near(got.InputSpeed, asked.inputSpeed()) && uartclock.Near(got.OutputSpeed, asked.OutputSpeed) {
		got.InputSpeed, got.OutputSpeed = asked.InputSpeed, asked.OutputSpeed
	}
	return got, misses, err
}

func getNative(f File) (t unix.Termios, err error) {
	err = sysfd.Do(f, "get settings of", func(fd int) error {
		got, err := unix.IoctlGetTermios(fd, getRequest)
		if err == nil {
			t = *got
		}
		return err
	})
	return t, err
}

func setNative(f File, when When, t *unix.Termios) error {
	const op = "change settings of"
	if int(when) >= len(setRequests) {
		return &fs.PathError{Op: op, Path: f.Name(), Err: unix.EINVAL}
	}
	set := func(fd int) error { return unix.IoctlSetTermios(fd, setRequests[when], t) }
	if when == Now {
		return sysfd.Do(f, op, set)
	}
	return sysfd.Wait(context.Background(), f, op, set)
}

// GetSize returns the size of a terminal's window.
func GetSize(f File) (size Size, err error) {
	err = sysfd.Do(f, "get size of", func(fd int) error {
		w, err := unix.IoctlGetWinsize(fd, unix.TIOCGWINSZ)
		if err == nil {
			size = Size{Rows: w.Row, Columns: w.Col, XPixels: w.Xpixel, YPixels: w.Ypixel}
		}
		return err
	})
	return size, err
}

// SetSize records the size of a terminal's window. A change sends SIGWINCH to
// the foreground job.
func SetSize(f File, size Size) error {
	w := unix.Winsize{Row: size.Rows, Col: size.Columns, Xpixel: size.XPixels, Ypixel: size.YPixels}
	return sysfd.Do(f, "change size of", func(fd int) error {
		return unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &w)
	})
}
