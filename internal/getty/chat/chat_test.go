package chat

import (
	"fmt"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	script, err := Parse(`"" +++\pATZ\r 'OK\s\x41\0101\0\\' \e`)
	if got, want := fmt.Sprintf("%q", script), `[[""] ["+++" "ATZ\r"] ["OK AA\x00\\"] ["\x1b"]]`; got != want || err != nil {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
	for _, bad := range []string{`a\`, `\xg`, `\0777`} {
		if _, err := Parse(bad); err == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`"" AT\r OK\p\x4\07`)
	f.Fuzz(func(t *testing.T, text string) {
		if script, err := Parse(text); err == nil && len(script) != len(strings.Fields(text)) {
			t.Errorf("%q has %d words", text, len(script))
		}
	})
}
