package getty

import (
	"strings"

	"golang.org/x/sys/unix"
)

// From <linux/kd.h>.
const (
	kdGetKeyboardMode = 0x4b44
	kdGetLocks        = 0x4b64
	keyboardUnicode   = 3
)

func (l *line) keyboardIsUnicode() bool {
	mode, err := unix.IoctlGetUint32(l.fd, kdGetKeyboardMode)
	return err == nil && mode == keyboardUnicode
}

func (g *getty) lockKeyHints() string {
	if g.options.noHints || !g.line.isConsole || g.stage.user() != "" || g.stage.skipsName() {
		return ""
	}
	word, _ := unix.IoctlGetUint32(g.line.fd, kdGetLocks)
	locks := word | word>>24 // the kernel fills in only the first byte
	var on []string
	for bit, name := range []string{"Scroll Lock on", "Num Lock on", "Caps Lock on"} {
		if locks&(1<<bit) != 0 {
			on = append(on, name)
		}
	}
	if on == nil {
		return ""
	}
	return "Hint: " + strings.Join(on, ", ") + "\r\n\r\n"
}
