package oldc

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The rules are tried with real compilers in test/build, whose cases are the seeds here.
func FuzzEveryLineStaysInItsPlace(f *testing.F) {
	paths, _ := filepath.Glob("../../../test/build/testdata/*.txt")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		for source := range strings.SplitSeq(string(text), "\n== ") {
			_, source, _ = strings.Cut(source, "\n")
			source, _, _ = strings.Cut(source, "\n-- ")
			f.Add(source, len(source)%2 == 0)
		}
	}
	f.Fuzz(func(t *testing.T, source string, wide bool) {
		if strings.Contains(source, "\\\n") || strings.Contains(source, "\\\r\n") {
			return // the preprocessor has joined such lines
		}
		got, _ := Adapt(source, Options{WidePointers: wide, ReadsNull: true})
		if strings.Count(got, "\n") != strings.Count(source, "\n") {
			t.Errorf("%q becomes %q", source, got)
		}
	})
}

func TestModernCodeIsLeftAlone(t *testing.T) {
	const source = "typedef struct s { int n; } s;\nstatic inline int f(const s *p) { int x =-1; return p->n + x; }\n"
	if got, notes := Adapt(source, Options{}); got != source || len(notes) > 0 {
		t.Error(got, notes)
	}
}

func TestDeepNestingIsLeftToTheCompiler(t *testing.T) {
	for _, opening := range []string{"(", "{", "[", "struct {", "-", "a = ", "a ? ", "if (a) ", "(int)", "int (", "sizeof "} {
		source := "f() { " + strings.Repeat(opening, 20000)
		if got, _ := Adapt(source, Options{}); got != source {
			t.Errorf("many of %q become %.60q", opening, got)
		}
	}
}
