package termios

import (
	"errors"
	"fmt"
	"strings"
	"syscall"
)

// A File is an open terminal, such as an [*os.File].
type File interface {
	syscall.Conn
	Name() string
}

// When says at what moment new settings take effect.
type When uint8

const (
	// Now does not wait.
	Now When = iota
	// Drain waits until all output has been sent.
	Drain
	// Flush waits like Drain, and discards unread input.
	Flush
)

// A RefusedError says that a terminal would not take some settings.
type RefusedError struct {
	Device string
	Words  []string // the settings, as [Diff] names them
}

func (e *RefusedError) Error() string {
	return fmt.Sprintf("%s refused %s", e.Device, strings.Join(e.Words, " "))
}

// Is makes a refusal count as [errors.ErrUnsupported].
func (e *RefusedError) Is(target error) bool { return target == errors.ErrUnsupported }

// Size is the size of a terminal's window. Zero means unknown.
type Size struct {
	Rows, Columns    uint16
	XPixels, YPixels uint16
}
