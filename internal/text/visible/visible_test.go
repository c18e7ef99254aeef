package visible

import "testing"

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"raw\r": `raw\r`, "\x1b[2J": `\x1b[2J`, "caf\xe9": `caf\xe9`, "\u009b\u202e": `\u009b\u202e`, `é "\`: `é "\`, "a\nb": `a\nb`,
	} {
		if got := Line(text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	if got := Lines("a\r\nb"); got != "a\\r\nb" {
		t.Errorf("Lines gives %q", got)
	}
}
