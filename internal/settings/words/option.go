//go:build linux

package words

import (
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// ParseOption understands the value of another command's option, such as --stty, where
// only settings make sense.
func ParseOption(name string, dialect ldisc.Dialect, text string) (Script, error) {
	script, err := Parse(dialect, Split(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var trial State
	script.Run(&trial)
	for _, c := range trial.Commands {
		if c.Action != Discipline && (c.On || c.Action == DTR || c.Action == RTS) {
			return nil, fmt.Errorf("%s: '%s' is an action and not a setting; run stty for it", name, c.Action)
		}
	}
	if len(trial.Queries) > 0 {
		return nil, fmt.Errorf("%s: '%s' is a report and not a setting; run stty for it", name, trial.Queries[0].Report)
	}
	return script, nil
}

// Split cuts text at white space, and takes the quotes off a word that is in
// them. A JSON object stays whole.
func Split(text string) (args []string) {
	for {
		text = strings.TrimSpace(text)
		if text == "" {
			return args
		}
		if text[0] == '{' && strings.Contains(text, `"`) {
			return append(args, text)
		}
		if quote := text[:1]; quote == "'" || quote == `"` {
			if inside, rest, closed := strings.Cut(text[1:], quote); closed {
				args, text = append(args, inside), rest
				continue
			}
		}
		word := strings.Fields(text)[0]
		args, text = append(args, word), text[len(word):]
	}
}

// Apply returns what the script makes of s.
func (script Script) Apply(s saved.Snapshot) saved.Snapshot {
	state := State{Snapshot: s}
	script.Run(&state)
	return state.Snapshot
}

// SkipKeysThatLinuxLacks takes out of s the keys and editing modes that a kernel's terminal
// cannot have, and names them. To go without those changes nothing on the wire.
func SkipKeysThatLinuxLacks(s *termios.Settings) (skipped []string) {
	asked := *s
	s.Flags &^= termios.ALTWERASE | termios.ECHOBS
	s.Chars = saved.OnLinux(asked).Chars
	return termios.Diff(*s, asked)
}

// CheckLinux says which of the settings a kernel's terminal cannot have.
func CheckLinux(s termios.Settings) error {
	if lacking := termios.Diff(saved.OnLinux(s), s); lacking != nil {
		return fmt.Errorf("a Linux terminal has no %s; a program run under 'ptyrun --dialect bsd' (or v7, minix, linux) gets one that does",
			strings.Join(lacking, ", "))
	}
	return nil
}
