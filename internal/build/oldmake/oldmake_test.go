package oldmake

import (
	"slices"
	"testing"
)

func TestAdapt(t *testing.T) {
	for text, want := range map[string]string{
		"a: b\n    cc b\n    X = 1\n":                "a: b\n\tcc b\n    X = 1\n",
		"A = b \\\n    c\n":                          "A = b \\\n    c\n",
		"CC=/bin/cc\r\n\t-/usr/bin/ld x\r\n":         "CC=cc\n\t-ld x\n",
		".if ${M} == \"vax\"\n.else\n.endif # vax\n": "ifeq (${M},vax)\nelse\nendif\n",
		"PATH=/bin:/etc\n":                           "PATH=$(TTYKIT_TOOLS):/bin:/etc\n",
		"DEST = .\nSRC = .\n":                        "DEST = $(CURDIR)\nSRC = .\n",
	} {
		if got, _ := Adapt("Makefile", text); got != want {
			t.Errorf("%q becomes %q", text, got)
		}
	}
}

func TestSystemFiles(t *testing.T) {
	got := SystemFiles("LIBC=/lib/libc.a\nx.o: /usr/include/a.h ./include/b.h /usr/include/a.h /usr/lib/game\n")
	if !slices.Equal(got, []string{"/lib/libc.a", "/usr/include/a.h"}) {
		t.Error(got)
	}
}
