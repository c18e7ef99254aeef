//go:build linux

package getty_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// An outcome is what a caller and login get from a getty.
type outcome struct {
	shown, given string
	settings     termios.Settings
}

func serveOnce(t *testing.T, program, line, keys string) (o outcome) {
	s := newSession(t)
	s.program = program
	// The banner has escapes that every version knows.
	s.setUp = `printf '%s\n' 'On \s \m \n, \\ \q \e{red}\e[0m \4{lo} \S{ID}' "$(printf 'caf\351')" >/run/issue`
	s.start(line)
	if keys != "" {
		o.shown = s.Expect(`(?s)^.*login: $`)[0]
		s.Type(keys)
	}
	parts := s.Expect(`(?si)^(.*)login (<.*)\.\r?\n`)
	// agetty sends more CRs than it needs to, and a last new line even where no name was typed.
	// Before 2.40 it gave login no --.
	o.shown, o.given = strings.TrimRight(strings.ReplaceAll(o.shown+parts[1], "\r", ""), "\n"), strings.Replace(parts[2], "<--> ", "", 1)
	o.settings = s.Settings()
	o.settings.Flags &^= termios.IEXTEN | termios.ECHOCTL // docs/serial.md lists these among the differences
	return o
}

func TestAgainstAgetty(t *testing.T) {
	t.Parallel()
	agetty := rig.Need(t, "agetty")
	rig.NeedRoot(t) // agetty stops if it cannot give the line to root
	for _, c := range []struct{ line, keys string }{
		{"LINE", "alice\r"},
		{"38400 LINE linux", "alice\n"},
		{"-L LINE 115200 vt220", "alicx\x7fe\r"},
		{"-L=never -h LINE 9600,2400 vt100", "x\x15bob\r"},
		{"-8 --noclear --keep-baud LINE 115200,38400,9600", "bob\r"},
		{"--keep 9600,,300 --f --local-line LINE vt100 extra", "bob\r"},
		{"LINE fast vt100", "bob\r"},
		{"-t 08000 -N -i --nohostname LINE 1200", "bob\r"},
		{"-E -H far LINE", "bob\r"},
		{"-E --nohostname LINE", "bob\r"},
		{`-o -p\u LINE`, "bob\r"},
		{"-U LINE", "BOB\r"},
		{"--erase-chars # --kill-chars @ LINE", "x@bo#ob\r"},
		{"--noreset - 9600 vt220", "bob\r"},
		{"-a alice LINE 9600", ""},
		{"-n LINE 9600", ""},
		{"-n -p -N -i -a alice LINE 9600", ""},
	} {
		t.Run(c.line, func(t *testing.T) {
			t.Parallel()
			ours, theirs := serveOnce(t, rig.Command(t, "getty"), c.line, c.keys), serveOnce(t, agetty, c.line, c.keys)
			if ours.shown != theirs.shown || ours.given != theirs.given {
				t.Errorf("we show %q and give %s\nagetty shows %q and gives %s", ours.shown, ours.given, theirs.shown, theirs.given)
			}
			if differences := termios.Diff(theirs.settings, ours.settings); len(differences) > 0 {
				t.Errorf("beside agetty's, login's settings have %s", differences)
			}
		})
	}
}
