//go:build linux

package stty_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestReports(t *testing.T) {
	for _, c := range []struct{ before, line, want string }{
		{"250000", "speed", "250000"},
		{"gspeed", "speed", "300 9600"},
		{"gspeed sane", "", "ispeed 300 baud; ospeed 9600 baud; line = 0;"},
		{"", "size rows 5 size", "24 80\n5 80"},
		{"--dialect v7 ek 37 lcase", "--dialect v7", "speed 38400 baud\nerase = '#'; kill = '@'\n-nl echo lcase nl1 tab1 cr2 ff1 "},
		{"--dialect minix sane -echok 9600 -echo rows 0 cols 0", "--dialect minix", "-echo"},
		{"--dialect bsd sane -echok intr x", "--dialect bsd", "speed 38400 baud;\nlflags: echoe echoke echoctl\n" +
			"oflags: tab0\ncflags: cs8 -parenb\nintr    \nx       "},
		{"", "--dry-run -echo erase x rows 3 echoe -dtr", "echo -> -echo\nerase ^? -> erase x\nrows 24 -> rows 3\n-dtr"},
		{"", "--dry-run echo", "nothing would change"},
		{"", `--dry-run {"flags":{"echo":null},"chars":{"intr":null},"delays":{"cr":null},"rows":null}`, "nothing would change"},
		{"", "--dry-run breakms 900", "breakms 900"},
	} {
		s := newSubject(t)
		s.must(c.before)
		before := s.state()
		if got := s.must(c.line); got != c.want {
			t.Errorf("stty %s printed %q, want %q", c.line, got, c.want)
		}
		if strings.Contains(c.line, "dry-run") && s.state() != before {
			t.Errorf("stty %s changed the terminal", c.line)
		}
	}
}

func TestReportsContain(t *testing.T) {
	s := newSubject(t)
	s.must("sane -echo cr2 istrip")
	for line, pieces := range map[string][]string{
		"--dialect bsd -a":   {"speed 38400 baud; 24 rows; 80 columns;\nlflags: icanon isig iexten -echo ", "\ncchars: discard = ^O; dsusp = <undef>;"},
		"-e":                 {"\ndiscard dsusp   eof     ", "\n^O      <undef> ^D      "},
		"all":                {s.must("-e")},
		"--dialect minix -a": {"\nopost onlcr -xtabs -onoeot\n", "24 rows 80 columns"},
		"--explain":          {"-echo          what is typed is not shown\n", "carriage return (ignored by Linux)", "left alone by sane:\n  istrip"},
	} {
		for _, piece := range pieces {
			if got := s.must(line); !strings.Contains(got, piece) {
				t.Errorf("stty %s lacks %q:\n%s", line, piece, got)
			}
		}
	}
}

func TestNoLineIsTooWide(t *testing.T) {
	s := newSubject(t)
	for width := 30; width < 100; width++ {
		s.env = []string{fmt.Sprint("COLUMNS=", width)}
		for line := range strings.SplitSeq(s.must("-a"), "\n") {
			if len(line) > width {
				t.Errorf("wider than %d: %q", width, line)
			}
		}
	}
}
