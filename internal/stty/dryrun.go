//go:build linux

package stty

import (
	"cmp"
	"fmt"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/termios"
)

// describePlan is the report of --dry-run: a line for each change.
func (t *terminal) describePlan(next *words.State) (text string) {
	number := func(name string, from, to uint32) {
		if from != to {
			text += fmt.Sprintf("%s %d -> %[1]s %[3]d\n", name, from, to)
		}
	}
	from, to := t.Settings, next.Settings
	number("ispeed", from.InputSpeed, to.InputSpeed)
	number("ospeed", from.OutputSpeed, to.OutputSpeed)
	to.InputSpeed, to.OutputSpeed = from.InputSpeed, from.OutputSpeed
	old := termios.Diff(to, from)
	for i, word := range termios.Diff(from, to) {
		text += old[i] + " -> " + word + "\n"
	}
	number("rows", uint32(t.Size.Rows), uint32(next.Size.Rows))
	number("cols", uint32(t.Size.Columns), uint32(next.Size.Columns))
	number("xpixels", uint32(t.Size.XPixels), uint32(next.Size.XPixels))
	number("ypixels", uint32(t.Size.YPixels), uint32(next.Size.YPixels))
	for _, c := range next.Commands {
		switch c.Action {
		case words.Break:
			text += fmt.Sprintf("breakms %d\n", c.Length.Milliseconds())
		case words.RS485Before, words.RS485After:
			text += fmt.Sprintf("%s %d\n", c.Action, c.Length.Milliseconds())
		default:
			text += signed(string(c.Action), c.On) + "\n"
		}
	}
	return cmp.Or(text, "nothing would change\n")
}
