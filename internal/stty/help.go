//go:build linux

package stty

import (
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

const usage = `Usage: stty [-F DEVICE] [--dialect NAME] [--dry-run] [SETTING]...
  or:  stty [-F DEVICE] [--dialect NAME] [-a|-g|-e|--json|--explain|--modem|--watch]
  or:  stty --list
Print or change a terminal's settings. Nothing changes unless all of it can.

Options:
`

const operands = `
A SETTING is one of the words below, or:
  N                   a speed in baud, such as 9600, 250000 or 134.5
  8n1, 7e1, ...       data bits, parity (n, e, o, m or s) and stop bits
  SAVED               what -g or --json printed, or a gfmt1 string from BSD
A CHAR is one byte, ^X, ^?, M-x, a number (127, 0177, 0x7f), or undef or ^-.
`

func help(dialect ldisc.Dialect) string {
	text := usage
	for _, opt := range Options {
		var names string
		for _, letter := range opt.Short {
			names += "-" + string(letter) + ", "
		}
		text += helpEntry(strings.TrimSuffix(names+"--"+opt.Long+"="+opt.Value, "="), opt.Help)
	}
	text += operands

	entries, seen := map[string]string{}, map[string]bool{}
	for word := range words.All(dialect) {
		if seen[word.Name] {
			continue
		}
		seen[word.Name] = true
		if word.Negatable {
			word.Name = "[-]" + word.Name
		}
		entries[word.Group] += helpEntry(word.Name+" "+word.Value, word.Help)
	}
	for _, group := range words.Groups {
		text += "\n" + group + ":\n" + entries[group]
	}
	return text
}

func helpEntry(term, meaning string) string {
	const indent = 24
	p := page{width: 80 - indent}
	p.add(strings.Fields(meaning)...)
	return fmt.Sprintf("  %-*s%s\n", indent-2, term, strings.ReplaceAll(p.String(), "\n", "\n"+strings.Repeat(" ", indent)))
}
