package stty

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A terminal is the device that stty acts on, as it was found.
type terminal struct {
	file *os.File
	name string // for messages
	saved.Snapshot
	cooked termios.Settings // if Extended, what leaving RAW would give
}

func openTerminal(path *string) (t *terminal, err error) {
	t = &terminal{file: os.Stdin, name: "standard input"}
	if path != nil {
		t.name = *path
		// O_NONBLOCK keeps the open from waiting for carrier.
		t.file, err = os.OpenFile(*path, os.O_RDONLY|unix.O_NONBLOCK|unix.O_NOCTTY, 0)
		if err != nil {
			return nil, fmt.Errorf("%s: %w%s", *path, errors.Unwrap(err), openHint(err))
		}
	}
	t.Linux, err = termios.GetLinux(t.file)
	switch notTerminal := errors.Is(err, unix.ENOTTY) || errors.Is(err, unix.EINVAL); {
	case notTerminal && path == nil:
		return nil, fmt.Errorf("'standard input': %s (stdin is not a terminal; name one with -F, such as -F /dev/tty)", asInC(err))
	case notTerminal:
		return nil, fmt.Errorf("%s is not a terminal: %s", t.name, asInC(err))
	case err != nil:
		return nil, fmt.Errorf("%s: %w", t.name, errors.Unwrap(err))
	}
	t.Settings = termios.FromLinux(&t.Linux)
	if s, cooked, err := extended.Get(t.file); err == nil {
		t.Settings, t.cooked, t.Extended = s, cooked, true
	}
	return t, nil
}

// asInC returns the text of err's errno as the C library has it, which scripts filter on.
func asInC(err error) string {
	text := errors.Unwrap(err).Error()
	return strings.ToUpper(text[:1]) + text[1:]
}

func openHint(err error) string {
	switch {
	case errors.Is(err, unix.EACCES):
		return " (serial ports usually belong to the group dialout)"
	case errors.Is(err, unix.EBUSY):
		return " (another program has it in exclusive use)"
	case errors.Is(err, unix.ENOENT):
		return " (stty --list shows the serial ports)"
	}
	return ""
}

func (t *terminal) readSize() (err error) {
	t.Size, err = termios.GetSize(t.file)
	return err
}

// path returns the device's name as it was given, or for standard input, the path
// that /proc shows.
func (t *terminal) path() string {
	if t.file != os.Stdin {
		return t.name
	}
	if target, err := os.Readlink("/proc/self/fd/0"); err == nil {
		return target
	}
	return t.name
}
