package hw

import (
	"errors"

	"golang.org/x/sys/unix"
)

// RedirectConsole sends what programs write to /dev/console to this port, or
// with false, back to the console. It needs root.
func (p *Port) RedirectConsole(on bool) error {
	const op = "redirect the console to"
	if on {
		return p.ioctlValue(op, unix.TIOCCONS, 0)
	}
	console, err := Open("/dev/console") // Linux takes this request only there
	if err != nil {
		return err
	}
	return errors.Join(console.ioctlValue(op, unix.TIOCCONS, 0), console.Close())
}

// From <linux/kd.h>.
const (
	kdGetKeyboardMode = 0x4b44
	kdSetKeyboardMode = 0x4b45

	keyboardRaw     = 0
	keyboardBytes   = 1
	keyboardUnicode = 3
)

// Scancodes reports whether a virtual console's keyboard sends scan codes.
// On any other device it is unsupported.
func (p *Port) Scancodes() (bool, error) {
	mode, err := p.getInt("get keyboard mode of", kdGetKeyboardMode)
	return err == nil && mode == keyboardRaw, err
}

// SetScancodes makes a virtual console's keyboard send scan codes or characters.
// While it sends scan codes, no key interrupts or switches consoles.
func (p *Port) SetScancodes(on bool) error {
	return p.do("change keyboard mode of", func(fd int) error {
		mode := keyboardBytes
		t, err := unix.IoctlGetTermios(fd, unix.TCGETS)
		if on {
			mode = keyboardRaw
		} else if err == nil && t.Iflag&unix.IUTF8 != 0 {
			mode = keyboardUnicode
		}
		return unix.IoctlSetInt(fd, kdSetKeyboardMode, mode)
	})
}
