package termios_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/term"

	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
	"github.com/ttykit/ttykit/test/rig"
)

func TestSetThenGet(t *testing.T) {
	term := rig.NewTerminal(t)
	for seed := range 500 {
		r := arbitrary.New(seed)
		linux, err := termios.GetLinux(term.Slave)
		rig.Check(t, err)
		termios.ToLinux(r.Settings(), &linux)
		want := termios.FromLinux(&linux)
		want.DataBits, want.Flags = 8, want.Flags&^termios.PARENB|termios.CREAD
		rig.Check(t, termios.Set(term.Slave, arbitrary.Of(r, termios.Now, termios.Drain, termios.Flush), want))
		if got := term.Settings(); got != want {
			t.Fatalf("seed %d: lost %v", seed, termios.Diff(got, want))
		}
	}
}

// The names are checked against GNU stty, which has its own idea of the bits.
func TestNamesAgreeWithGNU(t *testing.T) {
	stty, term := rig.Need(t, "stty"), rig.NewTerminal(t)
	for _, words := range []string{
		"-echo", "iutf8", "-onlcr", "cstopb", "crtscts", "tostop", "cr2", "tab3", "ff1",
		"erase ^H", "eol2 x", "rprnt undef", "min 7", "time 9", "115200",
	} {
		before := term.Settings()
		term.Start(append([]string{stty}, strings.Fields(words)...)...).Wait()
		if got := termios.Diff(before, term.Settings()); !slices.Equal(got, []string{words}) {
			t.Errorf("stty %s changed %q", words, got)
		}
	}
}

func TestRefusalChangesNothing(t *testing.T) {
	for want, edit := range map[string]func(*termios.Settings){
		"cs7 parenb": func(s *termios.Settings) { s.DataBits, s.Flags = 7, s.Flags|termios.PARENB },
		"cs9":        func(s *termios.Settings) { s.DataBits = 9 },
		"altwerase":  func(s *termios.Settings) { s.Flags |= termios.ALTWERASE },
		"bs2":        func(s *termios.Settings) { s.Delays[termios.BSDLY] = 2 },
		"dsusp ^Y":   func(s *termios.Settings) { s.Chars[termios.VDSUSP] = 25 },
		"intr ^@":    func(s *termios.Settings) { s.Chars[termios.VINTR] = termios.NUL },
	} {
		term := rig.NewTerminal(t)
		before := term.Settings()
		s := before
		s.Flags &^= termios.ECHO
		edit(&s)
		err := termios.Set(term.Slave, termios.Now, s)
		var refused *termios.RefusedError
		if !errors.As(err, &refused) || err.Error() != term.Slave.Name()+" refused "+want || term.Settings() != before {
			t.Errorf("%s: error %v, changed %v", want, err, termios.Diff(before, term.Settings()))
		}
	}
}

func TestOnlyFlushDiscardsInput(t *testing.T) {
	term := rig.NewTerminal(t)
	for when, want := range map[termios.When]string{termios.Now: "old\n", termios.Drain: "old\n", termios.Flush: "new\n"} {
		rig.Check(t, termios.Set(term.Slave, termios.Flush, term.Settings()))
		term.Type("old\n")
		term.Expect("old\r\n")
		rig.Check(t, termios.Set(term.Slave, when, term.Settings()))
		term.Type("new\n")
		term.Expect("new\r\n")
		line := make([]byte, 10)
		if n, _ := term.Slave.Read(line); string(line[:n]) != want {
			t.Errorf("when %d: read %q, want %q", when, line[:n], want)
		}
	}
}

func TestSize(t *testing.T) {
	term := rig.NewTerminal(t)
	want := termios.Size{Rows: 50, Columns: 65535, XPixels: 3, YPixels: 4}
	rig.Check(t, termios.SetSize(term.Slave, want))
	if got, err := termios.GetSize(term.Master); got != want {
		t.Error(got, err)
	}
}

func TestNotATerminal(t *testing.T) {
	null, err := os.Open(os.DevNull)
	rig.Check(t, err)
	if _, err := termios.Get(null); !errors.Is(err, syscall.ENOTTY) || !strings.Contains(err.Error(), os.DevNull) {
		t.Error(err)
	}
	rig.Check(t, null.Close())
}

func TestSetSupportedAppliesTheRest(t *testing.T) {
	term := rig.NewTerminal(t)
	want := term.Settings()
	want.Flags &^= termios.ECHO
	want.Chars[termios.VERASE] = '#'
	want.SetSpeed(250000)
	asked := want
	asked.Flags |= termios.ALTWERASE | termios.PARENB
	asked.DataBits, asked.Chars[termios.VDSUSP] = 7, 25
	leftOut, err := termios.SetSupported(term.Slave, termios.Drain, asked)
	if err != nil || !slices.Equal(leftOut, []string{"cs7", "parenb", "altwerase", "dsusp ^Y"}) || term.Settings() != want {
		t.Errorf("left out %q, with %v, and differs by %q", leftOut, err, termios.Diff(want, term.Settings()))
	}
	if leftOut, err := termios.SetSupported(term.Slave, termios.Now, want); leftOut != nil || err != nil {
		t.Error(leftOut, err)
	}
}

func TestMakeRawAgreesWithXTerm(t *testing.T) {
	pty := rig.NewTerminal(t)
	for seed := range 300 {
		_, err := termios.SetSupported(pty.Slave, termios.Now, arbitrary.New(seed).Settings())
		rig.Check(t, err)
		want := pty.Settings()
		want.MakeRaw()
		_, err = term.MakeRaw(int(pty.Slave.Fd()))
		rig.Check(t, err)
		if got := pty.Settings(); got != want {
			t.Fatalf("seed %d: x/term also gives %q", seed, termios.Diff(want, got))
		}
	}
}

func TestThePasswordExample(t *testing.T) {
	if os.Getenv("BE_THE_EXAMPLE") != "" {
		ExampleSet()
		return
	}
	t.Setenv("BE_THE_EXAMPLE", "yes")
	for keys, want := range map[string]string{"secret\r": `^\r\n6 bytes`, "sec\x1a\r": `^\r\n4 bytes`, "sec\x03": `^[^s]*\w`, "\x1c": `\w`, "\x04": "EOF"} {
		pty := rig.NewTerminal(t)
		before, example := pty.Settings(), pty.Start(os.Args[0], "-test.run", "PasswordExample")
		pty.Expect("Password: ")
		pty.Type(keys)
		pty.Expect(want)
		example.Wait()
		if changed := termios.Diff(before, pty.Settings()); changed != nil {
			t.Errorf("%q leaves %q", keys, changed)
		}
	}
}
