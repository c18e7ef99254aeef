//go:build linux

package issue

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"
)

// Facts are what the escapes say of the line and the moment.
type Facts struct {
	Line string
	Baud uint32
	Now  time.Time
}

var colours = [...]struct{ name, code string }{
	{"black", "30"}, {"red", "31"}, {"green", "32"}, {"brown", "33"}, {"blue", "34"}, {"magenta", "35"}, {"cyan", "36"},
	{"gray", "37"}, {"lightgray", "37"}, {"darkgray", "1;30"}, {"lightred", "1;31"}, {"lightgreen", "1;32"},
	{"yellow", "1;33"}, {"lightblue", "1;34"}, {"lightmagenta", "1;35"}, {"lightcyan", "1;36"}, {"white", "1;37"},
	{"reset", "0"}, {"bold", "1"}, {"halfbright", "2"}, {"blink", "5"}, {"reverse", "7"},
}

// UsesAddresses reports whether text may change when an address does.
func UsesAddresses(text string) bool {
	return strings.Contains(text, `\4`) || strings.Contains(text, `\6`) || strings.Contains(strings.ToLower(text), `\a`)
}

// letters are those that make an escape after a backslash.
const letters = "46aAbdelmnoOrsStuUv"

// Expand fills in the backslash escapes of /etc/issue.
func (f Facts) Expand(text string) string { return f.expand(text, false) }

// ExpandIfLinux is Expand for a file that may be BSD's, where a backslash is ordinary text.
// It changes only a text that has one of Linux's escapes, and keeps unknown ones whole.
func (f Facts) ExpandIfLinux(text string) string {
	if !slices.ContainsFunc([]byte(letters), func(c byte) bool { return strings.Contains(text, `\`+string(rune(c))) }) {
		return text
	}
	return f.expand(text, true)
}

func (f Facts) expand(text string, keepUnknown bool) string {
	var out strings.Builder
	known := map[string]string{} // so that each escape is worked out only once
	for {
		plain, rest, found := strings.Cut(text, `\`)
		out.WriteString(plain)
		isKnown := rest != "" && strings.IndexByte(letters+`\`, rest[0]) >= 0
		if found && !isKnown && (keepUnknown || mayEndInsideCharacter(plain)) {
			out.WriteByte('\\')
		}
		if rest == "" {
			return out.String()
		} else if !isKnown {
			text = rest
			continue
		}
		escape, argument := rest[:1], ""
		end := strings.IndexAny(rest[:min(len(rest), 64)], "}\n")
		bracesFollow := end > 0 && rest[1] == '{' && rest[end] == '}'
		if bracesFollow && strings.ContainsAny(escape, "46eS") {
			escape, argument = rest[:end+1], rest[2:end]
		}
		if _, ok := known[escape]; !ok {
			known[escape] = f.escape(escape[0], argument)
		}
		out.WriteString(known[escape])
		text = rest[len(escape):]
	}
}

// mayEndInsideCharacter reports whether the last byte of text is not UTF-8. In GBK, Big5 and
// Shift JIS, a backslash can be the second half of such a character.
func mayEndInsideCharacter(text string) bool {
	r, size := utf8.DecodeLastRuneInString(text)
	return r == utf8.RuneError && size == 1
}

func (f Facts) escape(letter byte, argument string) string {
	switch letter {
	case '4', '6':
		return address(argument, letter == '4')
	case 'a', 'A':
		return addressTable(letter == 'A')
	case 'b':
		return fmt.Sprint(f.Baud)
	case 'd':
		return f.Now.Format("Mon Jan 2  2006")
	case 't':
		return f.Now.Format(time.TimeOnly)
	case 'e':
		return colour(argument)
	case 'l':
		return f.Line
	case 'm', 'n', 'o', 'r', 's', 'v':
		return Uname(letter)
	case 'O':
		return cmp.Or(dnsDomain(), "unknown_domain")
	case 'S':
		return release(argument)
	case 'u':
		return fmt.Sprint(users(), " ")
	case 'U':
		if n := users(); n != 1 {
			return fmt.Sprint(n, " users")
		}
		return "1 user"
	}
	return string([]byte{letter})
}

func colour(name string) string {
	if name == "" {
		return "\x1b"
	}
	if strings.Trim(name, "0123456789;:") == "" {
		return "\x1b[" + name + "m"
	}
	for _, c := range colours {
		if c.name == name {
			return "\x1b[" + c.code + "m"
		}
	}
	return ""
}
