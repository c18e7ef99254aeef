//go:build linux

package issue

import (
	"cmp"
	"fmt"
	"strings"
	"time"
)

// ExpandBSD fills in the % escapes of gettytab. dateFormat is as for strftime,
// and may be empty.
func (f Facts) ExpandBSD(text, host, dateFormat string) string {
	return replacePercents(text, func(letter byte) string {
		switch letter {
		case 'd':
			return strftime(cmp.Or(dateFormat, "%+"), f.Now)
		case 'h':
			return host
		case 't':
			return f.Line
		case 'm', 'r', 's', 'v':
			return Uname(letter)
		}
		return ""
	})
}

// replacePercents replaces each %x in text by value(x). If that is empty, the
// escape stays as it is.
func replacePercents(text string, value func(letter byte) string) string {
	var out strings.Builder
	for {
		plain, rest, found := strings.Cut(text, "%")
		out.WriteString(plain)
		switch {
		case !found:
			return out.String()
		case rest == "" || rest[0] == '%':
			out.WriteByte('%')
		default:
			out.WriteString(cmp.Or(value(rest[0]), "%"+rest[:1]))
		}
		text = rest[min(1, len(rest)):]
	}
}

var timeLayouts = [...]string{
	'a': "Mon", 'A': "Monday", 'b': "Jan", 'h': "Jan", 'B': "January", 'c': time.ANSIC, 'd': "02", 'D': "01/02/06",
	'e': "_2", 'F': time.DateOnly, 'H': "15", 'I': "03", 'j': "002", 'm': "01", 'M': "04", 'n': "\n", 'p': "PM",
	'P': "pm", 'r': "03:04:05 PM", 'R': "15:04", 'S': "05", 't': "\t", 'T': time.TimeOnly, 'x': "01/02/06",
	'X': time.TimeOnly, 'y': "06", 'Y': "2006", 'z': "-0700", 'Z': "MST", '+': time.UnixDate,
}

func strftime(format string, now time.Time) string {
	return replacePercents(format, func(letter byte) string {
		switch {
		case letter == 'k':
			return fmt.Sprintf("%2d", now.Hour())
		case letter == 'l':
			return fmt.Sprintf("%2s", now.Format("3"))
		case int(letter) < len(timeLayouts):
			return now.Format(timeLayouts[letter])
		}
		return ""
	})
}
