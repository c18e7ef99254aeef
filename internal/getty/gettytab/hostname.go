package gettytab

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// isRegexp tells the two kinds of he apart. The older kind is made of @ and #.
func isRegexp(he string) bool {
	return !strings.ContainsAny(he, "@#") && strings.ContainsAny(he, "[(*+?$|")
}

// quoteCarets keeps a regular expression's ^ from making a control character.
var quoteCarets = strings.NewReplacer(`\\`, `\\`, `\^`, `\^`, `^`, `\^`)

// Hostname returns hn, or else the system's name, as he edits it.
func (c Class) Hostname(system string) string {
	name := cmp.Or(c.Text("hn"), system)
	he := c.field("he")
	if he.pattern == nil {
		return editByMask(name, he.text)
	}
	match := he.pattern.FindStringSubmatch(name)
	if match == nil {
		return name
	}
	return match[min(1, len(match)-1)] // the first group, or else all of the match
}

// editByMask copies a character of name for each @, and skips one for each #. Any other
// character of the mask stands for itself.
func editByMask(name, mask string) string {
	if mask == "" {
		return name
	}
	var edited strings.Builder
	for _, c := range []byte(mask) {
		if c != '@' && c != '#' {
			edited.WriteByte(c)
			continue
		}
		_, size := utf8.DecodeRuneInString(name)
		if c == '@' {
			edited.WriteString(name[:size])
		}
		name = name[size:]
	}
	return edited.String()
}
