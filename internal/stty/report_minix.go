//go:build linux

package stty

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

var minixLines = [...]string{
	"cs parenb parodd hupcl cstopb cread clocal",
	"ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl ixon ixoff ixany",
	"opost onlcr xtabs onoeot",
	"isig icanon iexten echo echoe echok echonl noflsh tostop lflusho",
}

const minixChars = "eof eol erase intr kill quit susp start stop rprnt lnext flush min time"

// minixReport shows all settings by groups, or in one paragraph those that are
// not MINIX's defaults.
func minixReport(s *saved.Snapshot, all bool) string {
	p := page{width: int(cmp.Or(s.Size.Columns, 80)) - 3}
	defaults := ldisc.MINIX.Defaults()
	var usual *termios.Settings
	endGroup := p.endLine
	if !all {
		usual, endGroup = &defaults, func() {}
	}
	if all || isSplit(s) || s.OutputSpeed != defaults.OutputSpeed {
		p.add(speeds(s))
	}
	for _, layout := range minixLines {
		p.add(modeWords(&s.Settings, usual, layout)...)
		endGroup()
	}
	for name := range strings.FieldsSeq(minixChars) {
		if value := charValue(&s.Settings, name); all || value != charValue(usual, name) {
			p.add(name + " = " + value)
		}
	}
	endGroup()
	if all || s.Size.Rows != 0 || s.Size.Columns != 0 {
		p.add(fmt.Sprintf("%d rows %d columns", s.Size.Rows, s.Size.Columns))
	}
	if all || s.Size.YPixels != 0 || s.Size.XPixels != 0 {
		p.add(fmt.Sprintf("%d ypixels %d xpixels", s.Size.YPixels, s.Size.XPixels))
	}
	p.endLine()
	return p.String()
}
