//go:build linux

// Package extended is the private ioctl by which our stty, run behind a dialect,
// reaches the settings that Linux has no place for. A kernel's terminal answers
// it with ENOTTY.
package extended

import (
	"encoding/binary"
	"errors"
	"unsafe"

	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/termios"
)

// The requests. Their data depends on the values in package termios, so a change
// there needs new numbers here: an older ptyrun then looks like a kernel.
const (
	// GetRequest yields the settings, and then what they were before RAW.
	GetRequest      = 0x407c74f0
	SetRequest      = 0x803e74f1
	SetDrainRequest = 0x803e74f2
)

// Size is the length of encoded settings.
const Size = 62

// Append encodes s.
func Append(data []byte, s termios.Settings) []byte {
	order := binary.LittleEndian
	data = order.AppendUint64(data, uint64(s.Flags))
	data = order.AppendUint32(order.AppendUint32(data, s.InputSpeed), s.OutputSpeed)
	data = append(append(data, s.Min, s.Time, s.DataBits, s.Line), s.Delays[:]...)
	for _, c := range s.Chars {
		data = order.AppendUint16(data, uint16(c))
	}
	return data
}

// Decode reads Size bytes, and makes valid settings of whatever they are.
func Decode(data []byte) termios.Settings {
	order := binary.LittleEndian
	s := termios.Settings{
		InputSpeed: order.Uint32(data[8:]), OutputSpeed: order.Uint32(data[12:]),
		Min: data[16], Time: data[17], DataBits: min(max(data[18], 5), 8), Line: data[19],
	}
	for flag := range termios.Flags(order.Uint64(data)).All() {
		s.Flags |= flag
	}
	for d := range s.Delays {
		s.Delays[d] = min(data[20+d], termios.Delay(d).Max())
	}
	for c := range s.Chars {
		s.Chars[c] = min(termios.Char(order.Uint16(data[20+len(s.Delays)+2*c:])), termios.NUL)
	}
	return s
}

// Get returns a dialect's settings, and what leaving RAW would make of them.
func Get(f termios.File) (s, cooked termios.Settings, err error) {
	var data [2 * Size]byte
	err = sysfd.Do(f, "get settings of", func(fd int) error { return sysfd.Ioctl(fd, GetRequest, unsafe.Pointer(&data)) })
	if err != nil {
		return s, cooked, err
	}
	return Decode(data[:]), Decode(data[Size:]), nil
}

// Set is [termios.Set] for a dialect's terminal, at once or after draining.
func Set(f termios.File, when termios.When, s termios.Settings) error {
	old, _, err := Get(f)
	if err != nil {
		return err
	}
	if err := set(f, when, s); err != nil {
		return err
	}
	got, _, err := Get(f)
	const transient = termios.PENDIN | termios.FLUSHO
	got.Flags = got.Flags&^transient | s.Flags&transient
	if refused := termios.Diff(got, s); err == nil && refused != nil {
		return errors.Join(&termios.RefusedError{Device: f.Name(), Words: refused}, set(f, termios.Now, old))
	}
	return err
}

func set(f termios.File, when termios.When, s termios.Settings) error {
	request, data := uint(SetDrainRequest), Append(nil, s)
	if when == termios.Now {
		request = SetRequest
	}
	return sysfd.Do(f, "change settings of", func(fd int) error { return sysfd.Ioctl(fd, request, unsafe.Pointer(&data[0])) })
}
