package sgtty_test

import (
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
)

func anySgttyb(r arbitrary.Source) sgtty.Sgttyb {
	return sgtty.Sgttyb{
		InputSpeed: sgtty.Speed(r.IntN(16)), OutputSpeed: sgtty.Speed(r.IntN(16)),
		Erase: r.Byte(), Kill: r.Byte(), Flags: sgtty.Flags(r.Uint32()),
	}
}

func anyTchars(r arbitrary.Source) sgtty.Tchars {
	return sgtty.Tchars{Intr: r.Byte(), Quit: r.Byte(), Start: r.Byte(), Stop: r.Byte(), EOF: r.Byte(), Break: r.Byte()}
}

// forAnyView checks a property of views with a random past.
func forAnyView(t *testing.T, property func(r arbitrary.Source, v *sgtty.View) (wrong []string)) {
	t.Helper()
	for seed := range 5000 {
		r := arbitrary.New(seed)
		v := sgtty.NewView(r.Settings())
		for range r.IntN(4) {
			switch r.IntN(3) {
			case 0:
				v.Update(r.Settings())
			case 1:
				v.SetSgttyb(anySgttyb(r))
			default:
				v.SetTchars(anyTchars(r))
			}
		}
		if wrong := property(r, v); wrong != nil {
			t.Fatalf("seed %d: %v", seed, wrong)
		}
	}
}

func TestGetThenSetChangesNothing(t *testing.T) {
	forAnyView(t, func(_ arbitrary.Source, v *sgtty.View) []string {
		before := v.Settings()
		fresh := sgtty.NewView(before)
		for _, view := range []*sgtty.View{v, fresh} {
			view.SetSgttyb(view.Sgttyb())
			view.SetTchars(view.Tchars())
		}
		return append(termios.Diff(before, v.Settings()), termios.Diff(before, fresh.Settings())...)
	})
}

func TestSetThenGetReturnsWhatWasSet(t *testing.T) {
	forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
		params, chars := anySgttyb(r), anyTchars(r)
		v.SetSgttyb(params)
		v.SetTchars(chars)
		v.Update(v.Settings())
		if v.Sgttyb() != params || v.Tchars() != chars {
			return []string{"the view reads back wrongly"}
		}
		// A second view has only the settings to go by, so they must say it too.
		fresh := sgtty.NewView(v.Settings())
		got := fresh.Sgttyb()
		if params.Flags&sgtty.RAW != 0 {
			const hidden = sgtty.CBREAK | sgtty.ANYP | sgtty.CRMOD
			got.Flags = got.Flags&^hidden | params.Flags&hidden
		}
		if params.InputSpeed == sgtty.B0 {
			params.InputSpeed = params.OutputSpeed
		}
		if got != params || fresh.Tchars() != chars {
			t.Logf("set %+v, and the settings say %+v", params, got)
			return []string{"the settings read back wrongly"}
		}
		return nil
	})
}

func TestRawAndBackRestores(t *testing.T) {
	forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
		before, saved := v.Settings(), v.Sgttyb()
		raw := anySgttyb(r)
		raw.Flags |= sgtty.RAW
		v.SetSgttyb(raw)
		if left := v.Settings().Flags & (termios.ICANON | termios.ISIG | termios.IXON | termios.OPOST); left != 0 {
			return []string{"RAW left on", left.String()}
		}
		v.SetSgttyb(saved)
		return termios.Diff(before, v.Settings())
	})
}

func TestOldCookedUndoesTermiosRaw(t *testing.T) {
	cooked := termios.Settings{
		Flags:    termios.ICANON | termios.ISIG | termios.OPOST | termios.ONLCR | termios.ICRNL | termios.ISTRIP,
		DataBits: 8, InputSpeed: 250000, OutputSpeed: 250000,
	}
	v, raw := sgtty.NewView(cooked), cooked
	raw.MakeRaw()
	v.Update(raw)
	params := v.Sgttyb()
	params.Flags &^= sgtty.RAW
	v.SetSgttyb(params)
	if wrong := termios.Diff(cooked, v.Settings()); wrong != nil {
		t.Error(wrong)
	}
}

func TestLocalWordAndLtchars(t *testing.T) {
	forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
		before, local, chars := v.Settings(), v.Local(), v.Ltchars()
		v.SetLocal(local)
		v.SetLtchars(chars)
		if changed := termios.Diff(before, v.Settings()); changed != nil {
			return changed
		}
		other := sgtty.Local(r.Uint32())
		v.SetLocal(other)
		if v.Local() != other {
			return []string{"the word reads back wrongly"}
		}
		v.SetLocal(local)
		return termios.Diff(before, v.Settings())
	})
}

func TestPromisesHoldAmongLocalModes(t *testing.T) {
	forAnyView(t, func(r arbitrary.Source, v *sgtty.View) []string {
		for range 4 {
			local, params := sgtty.Local(r.Uint32()), anySgttyb(r)
			v.SetLocal(local)
			gotLocal := v.Local()
			v.SetSgttyb(params)
			if gotLocal != local || v.Sgttyb() != params {
				return []string{"the view reads back wrongly"}
			}
			want := v.Settings()
			if r.OneIn(2) {
				want.Flags ^= termios.TOSTOP
				v.Update(want)
			}
			saved := v.Sgttyb()
			v.SetLocal(v.Local())
			v.SetSgttyb(anySgttyb(r))
			v.SetSgttyb(saved)
			if changed := termios.Diff(want, v.Settings()); changed != nil {
				return changed
			}
		}
		return nil
	})
}

func TestWhatEachLocalModeMeans(t *testing.T) {
	start := termios.Settings{
		Flags: termios.ICANON | termios.OPOST | termios.ISTRIP | termios.PARENB | termios.IXANY | termios.HUPCL, DataBits: 7,
	}
	for local, want := range map[sgtty.Local]string{
		sgtty.LCRTBS: "echobs", sgtty.LPRTERA: "echoprt", sgtty.LCRTERA: "echoe", sgtty.LTILDE: "tilde", sgtty.LMDMBUF: "mdmbuf",
		sgtty.LLITOUT: "cs8 -parenb -opost", sgtty.LTOSTOP: "tostop", sgtty.LFLUSHO: "flusho", sgtty.LNOHANG: "-hupcl",
		sgtty.LCRTKIL: "echoke", sgtty.LPASS8: "cs8 -parenb -istrip", sgtty.LCTLECH: "echoctl", sgtty.LPENDIN: "pendin",
		sgtty.LDECCTQ: "-ixany", sgtty.LNOFLSH: "noflsh", sgtty.LRTSCTS: "crtscts",
	} {
		v := sgtty.NewView(start)
		v.SetLocal(local)
		if got := strings.Join(termios.Diff(start, v.Settings()), " "); got != want || sgtty.NewView(v.Settings()).Local()&local == 0 {
			t.Errorf("%#x changed %q, want %q", local, got, want)
		}
	}
}
