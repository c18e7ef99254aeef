package ptyrun

import (
	"fmt"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// greeting tells a newcomer the keys without which there is no way out.
func greeting(dialect ldisc.Dialect, s termios.Settings) string {
	key := func(c termios.Control) string {
		switch s.Chars[c] {
		case 0x7f:
			return "DEL (Backspace)"
		case termios.Disabled:
			return "off"
		}
		return s.Chars[c].String()
	}
	return fmt.Sprintf("ptyrun: %v keys: erase %s, kill %s, interrupt %s, end of file %s",
		dialect, key(termios.VERASE), key(termios.VKILL), key(termios.VINTR), key(termios.VEOF))
}
