package ldisc

import "strings"

// An upper-case terminal shows each of missing as a backslash and its stand-in.
const (
	missing  = "`|~{}"
	standIns = "'!^()"

	caseBit = 'a' - 'A'
)

// escape returns the stand-in for c, or 0 if it needs none.
func escape(c byte) byte {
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
