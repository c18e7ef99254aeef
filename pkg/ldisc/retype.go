package ldisc

import (
	"slices"

	"github.com/ttykit/ttykit/pkg/termios"
)

// retypePending carries out PENDIN: the unfinished input is typed again, under the
// settings that are in force now. Unless keepQuotes is set, the editor sees even the
// characters that were quoted.
func (d *Discipline) retypePending(keepQuotes bool) {
	d.settings.Flags &^= termios.PENDIN
	pending, quotes := string(d.in.openLine()), slices.Clone(d.in.quotes.items())
	d.in.dropLine()
	start := d.in.end()
	d.retyping, d.literal = true, false
	for i := range len(pending) {
		_, wasQuoted := slices.BinarySearch(quotes, start+int64(i))
		switch c := pending[i]; {
		case wasQuoted && keepQuotes:
			d.receiveLiteral(c)
		case wasQuoted || !d.rules.retypesAsKeys:
			d.editAgain(c)
		default:
			d.receive(c)
		}
	}
	d.retyping = false
	if !d.rules.retypesAsKeys {
		d.literal, d.event = false, Event{}
	}
}

func (d *Discipline) editAgain(typed byte) {
	if c, keep := d.mapNewline(typed); keep {
		d.edit(c)
	}
}
