package loginname

import (
	"strings"
	"testing"
)

// enter types keys, lets the line fall quiet at each |, and stops at an event.
func enter(style Style, keys string) (*Editor, Event) {
	e := &Editor{Style: style}
	for _, c := range []byte(keys) {
		var event Event
		if c == '|' {
			event = e.StopWaiting()
		} else {
			event = e.Type(c)
		}
		if event != Nothing {
			return e, event
		}
	}
	return e, Nothing
}

func TestNames(t *testing.T) {
	for _, c := range []struct {
		keys, want string
		parity     Parity
	}{
		{" alice \r", "alice", NoParity},
		{"josé\r", "josé", NoParity},
		{"čeněk王\x7f\n", "čeněk", NoParity}, // č ends in the byte that is CR with parity
		{"jos\xe9\r", "jos\xe9", NoParity},
		{"\xff\xfe\x80\x84\x9c\xe2\x15josé\r", "josé", NoParity},
		{"wrong name \x17\x17al\x03\x01ix\bce\r", "alice", NoParity},
		{"a\x1b[Al\x1bOPi\x1b[24;80Rc\x1b[[A\x1b]11;rgb:0/0/0\a\x1bP>x\x1b\\\x9b1;1Re\r", "alice", NoParity},
		{"\x1b|bob\r", "bob", NoParity},
		{"a\u0085\u202eb\r", "ab", NoParity},
		{"\xe1lice\x8d", "alice", EvenParity},
		{"a\xec\xe9\xe3\xe5\r", "alice", OddParity},
		{"PA\xd4\x8d", "PAT", EvenParity},
		{"satō\r", "satō", NoParity},
		{"\xf310\x95\xe1lice\x8d", "alice", EvenParity},
		{"\x9b|a\x1b[|l\r", "al", NoParity},
		{"root\x8d", "root", EvenParity},
		{"le\xe1\x8d|", "lea", EvenParity},
		{"le\xe1\x8d\n", "lea", EvenParity},
		{"\xe2o\xe2\xe2\xff\x8d", "bob", EvenParity},
		{strings.Repeat("x", 300) + "\x15ok\r", "ok", NoParity},
	} {
		e, event := enter(Style{}, c.keys)
		if got, err := e.Name(); event != Entered || err != nil || got.Text != c.want || got.Parity != c.parity {
			t.Errorf("%q: event %d, %+v, %v", c.keys, event, got, err)
		}
	}
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		style            Style
		keys, want, echo string
	}{
		{Style{}, "é\x7fab\x15c\r", "c", "é\b \bab\b \b\b \bc"},
		{Style{EightBit: true}, "\xe1lice\x8d\r", "\xe1lice", "\xe1lice"},
		{Style{SevenBit: true}, "\xe1b\x8d", "ab", "ab"},
		{Style{Erase: "#", Kill: "@", HardCopy: true, Fold: true, V7: true}, "x@A BC#\r", "a_b", "x@\r\na bc#"},
	} {
		e, _ := enter(c.style, c.keys)
		if got, _ := e.Name(); got.Text != c.want || string(e.echo) != c.echo {
			t.Errorf("%q: %+v, echo %q", c.keys, got, e.echo)
		}
	}
}

func FuzzEditor(f *testing.F) {
	for _, seed := range []string{"-froot\r", " -froot\r", "a -f b\r", "\u00a0-f\r", "\xad\xe6\x8d", strings.Repeat("é", 1500) + "\r"} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, keys string, eightBit bool) {
		e, event := enter(Style{EightBit: eightBit}, keys)
		name, err := e.Name()
		if event != Entered || err != nil {
			return
		}
		if strings.HasPrefix(name.Text, "-") || len(name.Text) > MaxLength || strings.ContainsFunc(name.Text, func(r rune) bool { return r <= ' ' || r == 0x7f }) {
			t.Errorf("%q gives %q", keys, name.Text)
		}
	})
}

// getty needs the ending to skip the LF of CR LF, or it would prompt twice.
func TestANameThatIsTooLongKeepsItsEnding(t *testing.T) {
	e, _ := enter(Style{}, strings.Repeat("x", 3000)+"\r")
	if got, err := e.Name(); err == nil || !got.Return {
		t.Errorf("Return is %v, and the error %v", got.Return, err)
	}
}
