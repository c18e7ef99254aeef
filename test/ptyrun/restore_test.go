//go:build linux

package ptyrun_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

func (p *probe) allSettings() termios.Settings {
	p.t.Helper()
	t := p.bsdTermios()
	return termios.FromBSD(&t)
}

// restores checks that the settings are the same after the steps as before them.
func (p *probe) restores(what string, steps func()) {
	p.t.Helper()
	before := p.allSettings()
	steps()
	if left := termios.Diff(before, p.allSettings()); left != nil {
		p.t.Errorf("%s leaves %s", what, strings.Join(left, " "))
	}
}

// Each letter is a step: s sets the flags and r restores them, d changes the discipline
// and b changes it back, t changes the settings through termios and u undoes that.
func TestOldSavesAreRestoredExactly(t *testing.T) {
	t.Parallel()
	for _, options := range []string{"v7", "bsd", "minix", "linux", "bsd --stty -iexten", "v7 --stty iexten", "bsd --stty min --stty 7"} {
		p := startProbe(t, "--dialect "+options)
		saved, discipline := p.sgttyb(), p.getInt(sgtty.TIOCGETD)
		for _, flags := range []sgtty.Flags{sgtty.ANYP | sgtty.CBREAK, sgtty.ODDP | sgtty.RAW, sgtty.EVENP | sgtty.ECHO} {
			var inner termios.BSD
			steps := map[rune]func(){
				's': func() { p.setFlags(sgtty.TIOCSETP, flags) },
				'r': func() { p.ioctl(sgtty.TIOCSETP, wire(saved)) },
				'd': func() { p.ioctl(sgtty.TIOCSETD, cInt(int(sgtty.NTTYDISC)-discipline)) },
				'b': func() { p.ioctl(sgtty.TIOCSETD, cInt(discipline)) },
				't': func() {
					inner = p.bsdTermios()
					p.change(func(s *termios.Settings) { s.Flags, s.Time = s.Flags^termios.ISTRIP, 3 })
				},
				'u': func() { p.ioctl(inHeaders(sgtty.TIOCSETA), wire(inner)) },
			}
			for _, order := range []string{"sdbr", "sdrb", "dsbr", "dsrb", "stur", "sdtubr"} {
				p.restores(fmt.Sprintf("%s: %s with flags %#o", options, order, flags), func() {
					for _, step := range order {
						steps[step]()
					}
				})
			}
		}
	}
}
