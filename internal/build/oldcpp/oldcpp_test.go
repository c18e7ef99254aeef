package oldcpp

import (
	"os"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

func TestPrepare(t *testing.T) {
	for source, want := range map[string]string{
		"#define J(a,b) a/**/b":                         "#define J(a,b) a/**/##b",
		"#define K(c) 'c'":                              "#define K(c) " + CharMark + "(#c)",
		`#define P(d) p("d=%d\d", d)`:                   `#define P(d) p("" #d "=%d\d", d)`,
		"#define P(d) p(\"d\", d)\nconst int isANSI;":   "",
		"#define IS(c) (c == 'c')":                      "",
		"#define S(x) #x \"x\"":                         "",
		"#include \"left to the preprocessor to miss\"": "",
	} {
		result, err := Prepare("x.c", source, Options{Into: t.TempDir()})
		got, _ := os.ReadFile(result.Path)
		if want == "" {
			want = source
		}
		if err != nil || string(got) != "#line 1 \"x.c\"\n"+want {
			t.Errorf("%q becomes %q, %v", source, got, err)
		}
	}
}

// It has no directories, and leaves out the writing, so that it touches no file.
func FuzzDirectivesKeepTheirLines(f *testing.F) {
	f.Add("#define A(c,d) 'c' \"%5d d\\n\" c/**/d\n#ifdef 0\n#if X\n#include <a/b.h>\n#include \"x\"\n")
	f.Fuzz(func(t *testing.T, source string) {
		if strings.Contains(source, "\"/") || strings.Contains(source, "</") {
			return
		}
		p := &program{Options: Options{Into: "/nowhere"}, sourceDir: "/nowhere", byPath: map[string]*file{}, macros: map[string]bool{}}
		p.originals = map[string]string{}
		main := p.add("/nowhere/x.c", source)
		p.IsANSI = looksLikeANSI(ctext.Scan(source))
		err := main.adaptDirectives()
		if got := main.editor.String(); err != nil || strings.Count(got, "\n") != strings.Count(source, "\n") {
			t.Errorf("%q becomes %q, %v", source, got, err)
		}
	})
}
