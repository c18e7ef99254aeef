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
	Linux Dialect = iota // the kernel's n_tty, and the settings that it ignores
	BSD                  // 4.4BSD
	MINIX                // MINIX 3
	V7                   // Seventh Edition Unix, 1979
)

var dialects = [...]struct {
	name     string
	defaults *termios.Settings
	rules    *rules
}{
	Linux: {"linux", &linuxDefaults, &linuxRules},
	BSD:   {"bsd", &bsdDefaults, &bsdRules},
	MINIX: {"minix", &minixDefaults, &minixRules},
	V7:    {"v7", &v7Defaults, &v7Rules},
}

// The types of the arrays in [termios.Settings].
type (
	chars  = [len(termios.Settings{}.Chars)]termios.Char
	delays = [len(termios.Settings{}.Delays)]uint8
)

// ParseDialect returns the dialect that [Dialect.String] calls name.
func ParseDialect(name string) (Dialect, error) {
	var known []string
	for d := range Dialect(len(dialects)) {
		if d.String() == name {
			return d, nil
		}
		known = append(known, d.String())
	}
	return 0, fmt.Errorf("unknown dialect %q (choose from %s)", name, strings.Join(known, ", "))
}

// String gives the dialect's name, such as "v7".
func (d Dialect) String() string {
	if int(d) >= len(dialects) {
		return fmt.Sprintf("Dialect(%d)", uint8(d))
	}
	return dialects[d].name
}

// Defaults returns the settings that a user of that system finds after login.
func (d Dialect) Defaults() termios.Settings { return *dialects[d].defaults }
