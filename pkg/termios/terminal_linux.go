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
	t, err := GetLinux(f)
	if err != nil {
		return Settings{}, err
	}
	return FromLinux(&t), nil
}

// Set changes a terminal's settings, wholly or not at all.
//
// Linux reports success for much that a device ignores, so Set reads the
// settings back. If any did not hold, it restores the old ones and returns a
// [*RefusedError]. A speed holds if the device comes within 2.5% of it. For a PC's UART,
// which reads back any speed, that is worked out from its clock.
func Set(f File, when When, s Settings) error {
	old, err := GetLinux(f)
	if err != nil {
		return err
	}
	t := old
	if lost := ToLinux(s, &t); lost != nil {
		return &RefusedError{Device: f.Name(), Words: lost}
	}
	if err := SetLinux(f, when, &t); err != nil {
		return err
	}
	got, err := Get(f)
	if err != nil {
		return err
	}
	reachable := s.OutputSpeed
	if s.OutputSpeed != FromLinux(&old).OutputSpeed {
		reachable = uartclock.Nearest(f, s.OutputSpeed)
	}
	reached := uartclock.Near(reachable, s.OutputSpeed)
	if !reached {
		got.InputSpeed, got.OutputSpeed = reachable, reachable
	} else if uartclock.Near(got.InputSpeed, s.inputSpeed()) && uartclock.Near(got.OutputSpeed, s.OutputSpeed) {
		got.InputSpeed, got.OutputSpeed = s.InputSpeed, s.OutputSpeed
	}
	refused := Diff(got, s)
	if refused == nil {
		return nil
	}
	err = &RefusedError{Device: f.Name(), Words: refused}
	if !reached {
		err = fmt.Errorf("%w (the nearest rate that its clock gives is %d)", err, reachable)
	}
	if restoreErr := SetLinux(f, Now, &old); restoreErr != nil {
		return errors.Join(err, restoreErr)
	}
	return err
}

// GetLinux returns the kernel's own structure, speeds included, for a caller
// that needs the exact bits.
func GetLinux(f File) (t unix.Termios, err error) {
	err = sysfd.Do(f, "get settings of", func(fd int) error {
		got, err := unix.IoctlGetTermios(fd, getRequest)
		if err == nil {
			t = *got
		}
		return err
	})
	return t, err
}

// SetLinux hands the kernel its own structure. Unlike [Set], it does not check
// what the device made of it.
func SetLinux(f File, when When, t *unix.Termios) error {
	if int(when) >= len(setRequests) {
		return &fs.PathError{Op: "change settings of", Path: f.Name(), Err: unix.EINVAL}
	}
	set := func(fd int) error { return unix.IoctlSetTermios(fd, setRequests[when], t) }
	if when == Now {
		return sysfd.Do(f, "change settings of", set)
	}
	return sysfd.Wait(context.Background(), f, "change settings of", set)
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
