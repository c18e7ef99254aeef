package sgtty_test

import (
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

func TestRestoringKeepsOnlyAnotherInterfacesChange(t *testing.T) {
	for _, flag := range []termios.Flags{termios.HUPCL, termios.EXTPROC, termios.FLUSHO, termios.PENDIN, termios.CLOCAL} {
		forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
			want, saved := v.Settings(), v.Sgttyb()
			want.Flags ^= flag
			v.SetSgttyb(anySgttyb(r))
			changed := v.Settings()
			changed.Flags ^= flag
			v.Update(changed)
			v.SetSgttyb(saved)
			return termios.Diff(want, v.Settings())
		})
	}
}

func TestSavesThroughTwoInterfacesNest(t *testing.T) {
	forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
		want, outer := v.Settings(), v.Sgttyb()
		v.SetSgttyb(anySgttyb(r))
		inner := v.Settings()
		v.Update(r.Settings())
		v.Update(inner)
		v.SetSgttyb(outer)
		return termios.Diff(want, v.Settings())
	})
}
