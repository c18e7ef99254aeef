//go:build linux

package stty

import (
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// gnuLines are the lines of GNU's report, each with what a dialect adds to it.
var gnuLines = [...]struct{ linux, extra string }{
	{"parenb parodd cmspar cs hupcl cstopb cread clocal crtscts", "dtrflow dsrflow mdmbuf nortsdtr"},
	{"ignbrk brkint ignpar parmrk inpck istrip inlcr igncr icrnl ixon ixoff iuclc ixany imaxbel iutf8", ""},
	{"opost olcuc ocrnl onlcr onocr onlret ofill ofdel nl cr tab bs vt ff", "onoeot tilde"},
	{
		"isig icanon iexten echo echoe echok echonl noflsh xcase tostop echoprt echoctl echoke flusho extproc",
		"pendin altwerase nokerninfo echobs",
	},
}

const (
	gnuChars   = "intr quit erase kill eof eol eol2 swtch start stop susp rprnt werase lnext discard"
	extraChars = " dsusp status erase2"
)

// gnuReport shows all settings, or those that sane would change.
func gnuReport(s *saved.Snapshot, all bool) string {
	p := page{width: screenWidth()}
	var usual *termios.Settings
	p.add(speeds(s))
	if all {
		p.add(fmt.Sprintf("rows %d; columns %d;", s.Size.Rows, s.Size.Columns))
	} else {
		sane := saved.OnLinux(words.Sane(ldisc.Linux, s.Settings))
		usual = &sane
	}
	p.add(fmt.Sprintf("line = %d;", s.Line))
	p.endLine()

	chars := gnuChars
	if s.Extended {
		chars += extraChars
	}
	for name := range strings.FieldsSeq(chars) {
		if value := charValue(&s.Settings, name); all || value != charValue(usual, name) {
			p.add(name + " = " + value + ";")
		}
	}
	if all || !s.Flags.Has(termios.ICANON) {
		p.add(fmt.Sprintf("min = %d; time = %d;", s.Min, s.Time))
	}
	p.endLine()

	for _, line := range gnuLines {
		p.add(modeWords(&s.Settings, usual, line.linux)...)
		if s.Extended {
			p.add(modeWords(&s.Settings, usual, line.extra)...)
		}
		p.endLine()
	}
	return p.String()
}
