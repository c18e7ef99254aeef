package recording

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Driver is a recorded driver whose cases give their settings as stty's words.
type Driver struct {
	// Dialect follows the driver, and its name is that of the driver's file.
	Dialect ldisc.Dialect
	// Cases and Accidents are the numbers of cases in its two files.
	Cases, Accidents int
	// Start makes the settings that every case begins from out of the dialect's defaults.
	Start string
}

// Drivers are those of 4.4BSD and MINIX.
var Drivers = []Driver{
	{Dialect: ldisc.BSD, Cases: 450, Accidents: 59, Start: "cs7 parenb istrip tab3 status undef"},
	{Dialect: ldisc.MINIX, Cases: 300, Accidents: 25},
}

// StatusLine is what 4.4BSD's status character printed.
const StatusLine = "load: 0.00 empty foreground process group"

// Apply returns what the words of a case make of s. Each changes only the setting that
// it names, and ^@ is NUL. Neither is so in stty itself.
func Apply(t *testing.T, text string, s termios.Settings) termios.Settings {
	t.Helper()
	for words := strings.Fields(text); len(words) > 0; words = words[1:] {
		var known bool
		if control, ok := termios.ControlNamed(words[0]); ok && len(words) > 1 {
			words = words[1:]
			s.Chars[control], known = termios.ParseChar(strings.Replace(words[0], "undef", termios.Disabled.String(), 1))
		} else {
			known = setMode(&s, words[0])
		}
		if !known {
			t.Fatalf("unknown word %q in %q", words[0], text)
		}
	}
	return s
}

// setMode reports whether it knows the word.
func setMode(s *termios.Settings, word string) bool {
	name, off := strings.CutPrefix(word, "-")
	flag, isFlag := termios.FlagNamed(name)
	switch digit := word[len(word)-1] - '0'; {
	case isFlag:
		s.Flags.Set(flag, !off)
	case word == "cs7", word == "cs8":
		s.DataBits = digit
	case word == "tab0", word == "tab3":
		s.Delays[termios.TABDLY] = digit
	default:
		return false
	}
	return true
}
