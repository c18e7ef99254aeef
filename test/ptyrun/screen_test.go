//go:build linux

package ptyrun_test

import (
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/rig"
)

func TestASevenBitScreenIgnoresAProgramsOwnParity(t *testing.T) {
	t.Parallel()
	const withParity = "\xeea\xed\xe5:"
	for options, want := range map[string]string{"": withParity, "--seven-bit-screen": "name:"} {
		p := startProbe(t, "--dialect v7 "+options)
		p.setFlags(sgtty.TIOCSETP, sgtty.RAW)
		p.write(withParity)
		p.Shows(want)
		p.enter("\xe9")
		p.reads("\xe9")
	}
}

func TestASevenBitScreenNeedsNoDialect(t *testing.T) {
	t.Parallel()
	for _, options := range []string{"", "-o", "--split-stderr"} {
		term := rig.NewTerminal(t)
		process := term.Start(ptyrun(t, options+" --seven-bit-screen sh -c", `printf '\357\353' >&2`)...)
		term.Shows("ok")
		process.Wait()
	}
}

func TestAPipeIsNoSevenBitScreen(t *testing.T) {
	t.Parallel()
	prints(t, "", "--dialect v7 --stty raw --seven-bit-screen", `printf '\357\353'`, "\xef\xeb")
}
