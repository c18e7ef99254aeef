//go:build linux

package stty

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

var bsdLines = [...]struct{ label, layout string }{
	{"lflags", "icanon isig iexten echo echoe echok echoke echonl echoctl echoprt altwerase noflsh tostop flusho pendin nokerninfo extproc"},
	{"iflags", "istrip icrnl inlcr igncr ixon ixoff ixany imaxbel ignbrk brkint inpck ignpar parmrk iutf8"},
	{"oflags", "opost onlcr ocrnl tab onocr onlret"},
	{"cflags", "cread cs parenb parodd hupcl clocal cstopb crtscts dsrflow dtrflow mdmbuf"},
}

const (
	bsdChars = "discard dsusp eof eol eol2 erase erase2 intr kill lnext min quit reprint start status stop susp time werase"
	bsdWidth = 72
)

// bsdReport returns FreeBSD's report in one of its three layouts: the short one,
// that of -a, or that of -e.
func bsdReport(s *saved.Snapshot, asked style) string {
	text := speeds(s)
	var usual *termios.Settings
	if asked == styleChanged {
		usual = bsdUsual(s)
	} else {
		text += fmt.Sprintf(" %d rows; %d columns;", s.Size.Rows, s.Size.Columns)
	}
	text += "\n"
	for _, line := range bsdLines {
		if line.label == "oflags" && s.Flags.Has(termios.ONOEOT) {
			line.layout += " onoeot"
		}
		text += bsdParagraph(line.label, modeWords(&s.Settings, usual, line.layout))
	}

	names := slices.DeleteFunc(strings.Fields(bsdChars), func(name string) bool {
		return usual != nil && charValue(&s.Settings, name) == charValue(usual, name)
	})
	if asked == styleAll {
		for i, name := range names {
			names[i] += " = " + charValue(&s.Settings, name) + ";"
		}
		return text + bsdParagraph("cchars", names)
	}
	for row := range slices.Chunk(names, bsdWidth/8) {
		var values string
		for _, name := range row {
			text += fmt.Sprintf("%-8s", name)
			values += fmt.Sprintf("%-8s", charValue(&s.Settings, name))
		}
		text += "\n" + values + "\n"
	}
	return text
}

// bsdUsual returns the settings that the short report leaves out. They differ from
// s in tabs, size and parity, which that report always shows. They have the echo
// styles off, so that any in use is shown.
func bsdUsual(s *saved.Snapshot) *termios.Settings {
	usual := ldisc.BSD.Defaults()
	if !s.Extended {
		usual = saved.OnLinux(usual)
	}
	usual.Flags &^= termios.ECHOE | termios.ECHOKE | termios.ECHOCTL
	usual.Flags.Set(termios.PARENB, !s.Flags.Has(termios.PARENB))
	usual.DataBits, usual.Delays[termios.TABDLY] = 0, s.Delays[termios.TABDLY]+1
	return &usual
}

func bsdParagraph(label string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	text := label + ": " + items[0]
	column := len(text)
	for _, item := range items[1:] {
		if column+len(item) > bsdWidth {
			text, column = text+"\n\t"+item, 8+len(item)
		} else {
			text, column = text+" "+item, column+1+len(item)
		}
	}
	return text + "\n"
}
