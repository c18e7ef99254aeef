package ldisc

import (
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A Dialect is one system's way of being a terminal: its defaults, and the few
// rules in which its driver differs from the others. Every dialect obeys every
// setting, so V7 erases on the screen if ECHOE is turned on.
type Dialect uint8

// The dialects.
const (
	V7 Dialect = iota + 1 // Seventh Edition Unix, 1979
)

var dialects = [...]struct {
	name     string
	defaults termios.Settings
	rules    rules
}{
	V7: {"v7", v7Defaults, v7Rules},
}

// ParseDialect returns the dialect that [Dialect.String] calls name.
func ParseDialect(name string) (Dialect, error) {
	var known []string
	for d := V7; int(d) < len(dialects); d++ {
		if d.String() == name {
			return d, nil
		}
		known = append(known, d.String())
	}
	return 0, fmt.Errorf("unknown dialect %q (choose from %s)", name, strings.Join(known, ", "))
}

// String gives the dialect's name, such as "v7".
func (d Dialect) String() string { return dialects[d].name }

// Defaults returns the settings that a user of that system finds after login.
func (d Dialect) Defaults() termios.Settings { return dialects[d].defaults }

// rules are the differences between drivers that no setting expresses.
type rules struct {
	// inputLimit is the number of slots in the input queue.
	inputLimit int
	// rawReadLimit caps one read outside canonical mode.
	rawReadLimit int
	// The stop character is sent when highWater slots are in use, and the
	// start character when fewer than lowWater are.
	highWater, lowWater int

	// quoting selects V7's editor, where a backslash quotes erase and kill.
	quoting bool
	// lateFold makes IUCLC work without IEXTEN, after the signal characters
	// have been looked for.
	lateFold bool
	// quietSignals echoes a signal character only under ECHOCTL.
	quietSignals bool
	// breakIsDEL turns BREAK into a typed DEL while ISIG is on.
	breakIsDEL bool
	// stopToggles lets one character serve as both stop and start.
	stopToggles bool
	// flushRestarts resumes stopped output when its queue is emptied.
	flushRestarts bool

	// sevenBitOutput clears the eighth bit under OPOST.
	sevenBitOutput bool
	// newlineReturns counts NL as a move to column 0, as if ONLRET were on.
	newlineReturns bool
	// columnMask is the width of the column counter.
	columnMask int
}
