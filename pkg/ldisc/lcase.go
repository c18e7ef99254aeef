package ldisc

import (
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

// An upper-case terminal lacks the characters in missing. Each is shown as a
// backslash and the character at the same index of standIns.
const (
	missing  = "`|~{}"
	standIns = "'!^()"

	caseBit = 'a' - 'A'
)

// standIn returns what follows a backslash to show c, or 0 if c needs none.
func (d *Discipline) standIn(c byte) byte {
	if !d.on(termios.XCASE) || (d.rules.nTTY && !d.on(termios.ICANON)) {
		return 0
	}
	if isUpper(c) && d.rules.marksCapitals {
		return c
	}
	if i := strings.IndexByte(missing, c); i >= 0 {
		return standIns[i]
	}
	return 0
}

// unescape returns what c means after a backslash, or 0 if nothing special.
// Capitals have been folded by then.
func unescape(c byte) byte {
	if isLower(c) {
		return c - caseBit
	}
	if i := strings.IndexByte(standIns, c); i >= 0 {
		return missing[i]
	}
	return 0
}
