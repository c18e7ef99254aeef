// Package natural orders names as people do, with ttyS2 before ttyS10.
package natural

import (
	"cmp"
	"strings"
)

// Compare compares runs of digits by their value, and all else byte by byte. As
// in strverscmp(3), a run with more leading zeros comes first.
func Compare(a, b string) int {
	for a != "" && b != "" {
		x, y := digits(a), digits(b)
		if x == "" || y == "" {
			x, y = a[:1], b[:1]
		} else if order := cmp.Or(cmp.Compare(zeros(y), zeros(x)), cmp.Compare(len(x), len(y))); order != 0 {
			return order
		}
		if x != y {
			return strings.Compare(x, y)
		}
		a, b = a[len(x):], b[len(y):]
	}
	return cmp.Compare(len(a), len(b))
}

func digits(s string) string { return s[:len(s)-len(strings.TrimLeft(s, "0123456789"))] }

func zeros(number string) int {
	return min(len(number)-1, len(number)-len(strings.TrimLeft(number, "0")))
}
