// Package saved writes and reads the forms in which users store settings:
// GNU's, BSD's gfmt1 and JSON. Whatever a release has written must stay readable.
package saved

import (
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

// A Snapshot is what can be saved of a terminal.
type Snapshot struct {
	termios.Settings
	Size termios.Size
	// Linux holds the kernel's bits that the model does not know.
	Linux unix.Termios
	// Extended says that the terminal is a dialect's, and has every setting.
	Extended bool
}

// JoinSpeeds makes the kernel's input speed follow its output speed, unless the settings
// need two. glibc 2.42 gives the input a code of its own, which an older program would leave
// behind when it changes the speed.
func (s *Snapshot) JoinSpeeds() { s.Linux.Cflag &^= unix.CIBAUD }

// A Restore puts saved settings into a Snapshot.
type Restore func(*Snapshot)

// Is reports whether text looks like saved settings, even ones that Parse would
// refuse.
func Is(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") || strings.HasPrefix(text, gfmt1Tag) || strings.Count(text, ":") > 3
}

// Parse reads any of the forms.
func Parse(text string) (Restore, error) {
	text = strings.TrimSpace(text)
	switch {
	case strings.HasPrefix(text, "{"):
		return parseJSON(text)
	case strings.HasPrefix(text, gfmt1Tag):
		return parseGfmt1(text)
	}
	return parseGNU(text)
}

// OnLinux returns s without what Linux has no place for.
func OnLinux(s termios.Settings) termios.Settings {
	var t unix.Termios
	termios.ToLinux(s, &t)
	return termios.FromLinux(&t)
}
