//go:build unix

package tools

import (
	"fmt"
	"strings"
	"testing"
)

func TestCCArgsAreSortedByStep(t *testing.T) {
	for args, want := range map[string]string{
		"-O -i -g -c -ox.o x.c":              "-c x.o [] [] [-g] [{x.c true}]",
		"-I/usr/include -I h -D A=1 -E -P -": "-E  [h] [-DA=1 -P] [] [{- true}]",
		"x.o -F 2000 -l m -Werror -Wl,-s":    "  [] [] [] [{x.o false} {-lm false} {-Wl,-s false}]",
		"-x -c x.c":                          "-c  [] [] [] [{x.c true}]",
	} {
		a, err := parseCCArgs(strings.Fields(args))
		if got := fmt.Sprintf("%s %s %v %v %v %v", a.stage, a.output, a.ownDirs, a.forPreprocessor, a.forAll, a.inputs); err != nil || got != want {
			t.Errorf("%s gives %q, %v", args, got, err)
		}
	}
}

func TestMakefilesAreTakenFromTheArguments(t *testing.T) {
	rest, makefiles, dir := parseMakeArgs(strings.Fields("-j2 -C a -fone --file=two --directory b all"))
	if got := fmt.Sprintf("%v %v %s", rest, makefiles, dir); got != "[-j2 -C a -C b all] [one two] a/b" {
		t.Error(got)
	}
}
