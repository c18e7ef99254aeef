//go:build linux

package words

import (
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/internal/text/spelling"
	"github.com/ttykit/ttykit/pkg/ldisc"
)

// suggest returns the end of a message about an unknown word.
func suggest(dialect ldisc.Dialect, arg string) string {
	name, negated := strings.CutPrefix(arg, "-")
	if word, _, ok := find(dialect, name); ok && word.Value == "CHAR" {
		return fmt.Sprintf("; to turn it off, say '%s undef'", name)
	} else if ok {
		return fmt.Sprintf("; '%s' cannot be negated", name)
	}
	if strings.HasPrefix(arg, "/dev/") {
		return fmt.Sprintf("; did you mean '-F %s'?", arg)
	}
	var candidates []string
	for word := range All(dialect) {
		if negated && word.Negatable {
			candidates = append(candidates, "-"+word.Name)
		} else {
			candidates = append(candidates, word.Name)
		}
	}
	return spelling.Hint(arg, candidates)
}

func explainLowSpeed(arg string) string {
	for _, dialect := range []ldisc.Dialect{ldisc.V7, ldisc.MINIX} {
		if word, _, ok := find(dialect, arg); ok {
			return fmt.Sprintf("; under --dialect %v it is a word (%s)", dialect, word.Help)
		}
	}
	return fmt.Sprintf("; a number below 50 is usually a mistyped redirection (for that speed, say 'ispeed %s ospeed %[1]s')", arg)
}
