// Package visible makes text safe to show in a message.
package visible

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line writes each control character, and each byte that is not UTF-8, as an escape such as
// \r or \x1b.
func Line(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		shown := text[:size]
		if !unicode.IsGraphic(r) || (r == utf8.RuneError && size == 1) {
			shown = strings.Trim(strconv.Quote(shown), `"`)
		}
		out.WriteString(shown)
		text = text[size:]
	}
	return out.String()
}

// Lines is Line for text whose line ends are meant.
func Lines(text string) string {
	lines := strings.Split(text, "\n")
	for i := range lines {
		lines[i] = Line(lines[i])
	}
	return strings.Join(lines, "\n")
}
