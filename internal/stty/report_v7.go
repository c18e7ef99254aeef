//go:build linux

package stty

import (
	"fmt"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

var v7Modes = [...]struct {
	bits sgtty.Flags
	word string
}{
	{sgtty.EVENP, "even"}, {sgtty.ODDP, "odd"}, {sgtty.RAW, "raw"}, {sgtty.CRMOD, "-nl"},
	{sgtty.ECHO, "echo"}, {sgtty.LCASE, "lcase"}, {sgtty.XTABS, "-tabs"}, {sgtty.CBREAK, "cbreak"},
}

// v7Report returns the report of V7's stty, which had one layout. Unlike V7's, it
// shows the true speed, and DEL as ^?.
func v7Report(s *saved.Snapshot) string {
	text := fmt.Sprintf("speed %d baud\n", s.OutputSpeed)
	if isSplit(s) {
		text = fmt.Sprintf("input speed  %d baud\noutput speed %d baud\n", s.InputSpeed, s.OutputSpeed)
	}
	text += fmt.Sprintf("erase = '%v'; kill = '%v'\n", s.Chars[termios.VERASE], s.Chars[termios.VKILL])
	flags := sgtty.NewView(s.Settings).Sgttyb().Flags
	for _, mode := range v7Modes {
		if flags&mode.bits == mode.bits {
			text += mode.word + " "
		}
	}
	for _, d := range [...]termios.Delay{termios.NLDLY, termios.TABDLY, termios.CRDLY, termios.FFDLY, termios.BSDLY} {
		if style := s.Delays[d]; style != 0 && (d != termios.TABDLY || style != termios.XTABS) {
			text += fmt.Sprintf("%v%d ", d, style)
		}
	}
	return text + "\n"
}
