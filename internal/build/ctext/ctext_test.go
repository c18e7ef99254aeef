package ctext

import (
	"slices"
	"strings"
	"testing"
)

func TestScan(t *testing.T) {
	for source, want := range map[string][]string{
		"a/**/b // c":         {"a", "b"},
		"x<<=1e+5;":           {"x", "<<=", "1e+5", ";"},
		`"a\"b" '\''`:         {`"a\"b"`, `'\''`},
		"don't stop\nhere":    {"don", "'t stop", "here"},
		"a \\\r\n b /* never": {"a", "b"},
	} {
		var got []string
		for _, token := range Scan(source) {
			got = append(got, token.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q gives %q", source, got)
		}
	}
}

func TestEditsNest(t *testing.T) {
	const source = "a /* c */ +\nb"
	e := NewEditor(source, Scan(source))
	for _, brackets := range []string{"()", "[]"} {
		e.Before(0, brackets[:1])
		e.After(2, brackets[1:])
	}
	e.Replace(1, "-")
	if got := e.String(); got != "[(a /* c */ -\nb)]" {
		t.Error(got)
	}
}

func FuzzTokensKnowTheirPlaces(f *testing.F) {
	f.Add("#define A(c) \\\n 'c'\n/* \n */ \"x\\\ny\" 1.e+ '")
	f.Fuzz(func(t *testing.T, source string) {
		for _, token := range Scan(source) {
			if source[token.Offset:token.End()] != token.Text || token.Line != 1+strings.Count(source[:token.Offset], "\n") {
				t.Fatalf("%+v", token)
			}
		}
	})
}
