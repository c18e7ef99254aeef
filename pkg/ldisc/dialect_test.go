package ldisc_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A story is keys typed and text written by turns, beginning with keys.
type story struct {
	name         string
	toggle       termios.Flags
	turns        []string
	screen, read string // reads end in |
	signals      string
}

func typed(turns ...string) []string { return turns }

func with(dialect ldisc.Dialect, toggle termios.Flags) *player {
	s := dialect.Defaults()
	s.Flags ^= toggle
	return &player{Discipline: ldisc.New(dialect, s), burst: 1000}
}

func checkStories(t *testing.T, dialect ldisc.Dialect, stories []story) {
	t.Helper()
	for _, s := range stories {
		p := with(dialect, s.toggle)
		for i, turn := range s.turns {
			if i%2 == 0 {
				p.typeIn([]byte(turn))
			} else {
				_, _ = p.Write([]byte(turn))
				p.Screen += p.transmit(false)
			}
		}
		if read, signals := p.readAll(), strings.Join(p.Signals, " "); string(p.Screen) != s.screen || read != s.read || signals != s.signals {
			t.Errorf("%s:\n got %q, read %q, %s\nwant %q, read %q, %s", s.name, p.Screen, read, signals, s.screen, s.read, s.signals)
		}
	}
}

func wiped(n int) string { return strings.Repeat("\b \b", n) }

const lcase = termios.XCASE | termios.IUCLC | termios.OLCUC

func TestBSD(t *testing.T) {
	full := strings.Repeat("x", 1024)
	checkStories(t, ldisc.BSD, []story{
		{"erase", 0, typed("a\x01\x7f\x7f\x7fb\r"), "a^A" + wiped(3) + "b\r\n", "b\n|", ""},
		{"kill wipes", 0, typed("ab\x15"), "ab" + wiped(2), "", ""},
		{"kill without echoe", termios.ECHOE, typed("ab\x15"), "ab^?^?", "", ""},
		{"a word ends at a blank", 0, typed("a b/c. \x17\r"), "a b/c. " + wiped(5) + "\r\n", "a \n|", ""},
		{"altwerase", termios.ALTWERASE | termios.ECHO, typed("a/bc/ \x17\ra/b../\x17\r"), "", "a/\n|a/b\n|", ""},
		{"printing erase", termios.ECHOE | termios.ECHOPRT, typed("ab\x7f\x7fc\x7f\r"), "ab\\ba/c\\c/\r\n", "\n|", ""},
		{"erase by backspace", termios.ECHOE | termios.ECHOBS, typed("ab\x7f"), "ab\b", "", ""},
		{"erase as itself", termios.ECHOE, typed("ab\x7f"), "ab^?", "", ""},
		{"erase over a tab", 0, typed("", "$ ", "a\t\x7f"), "$ a\t\b\b\b\b\b", "", ""},
		{"erase after output retypes", 0, typed("abc", "!", "d\x7f\x7f"), "abc!d\b \b^R\r\nab", "", ""},
		{"kill after output", 0, typed("abc", "!", "\x15"), "abc!^U\r\n", "", ""},
		{"reprint", 0, typed("ab\x12"), "ab^R\r\nab", "", ""},
		{"reprint is no part of a password", termios.ECHO, typed("se\x12cret\r"), "", "secret\n|", ""},
		{"literal", 0, typed("\x16\x03\x16\t\x7f\r"), "^\b^C^\b^I" + wiped(2) + "\r\n", "\x03\n|", ""},
		{"literal in cbreak", termios.ICANON | termios.ECHO, typed("\x16\x03"), "", "\x03|", ""},
		{"end of file", 0, typed("\x04a\x04"), "^D\b\ba^D\b\b", "|a|", ""},
		{"discard", 0, typed("\x0f", "lost", "\x0f", "kept"), "^Okept", "", ""},
		{"any key ends discard", 0, typed("\x0f", "lost", "a", "kept"), "^Oakept", "", ""},
		{"interrupt drops held output", 0, typed("\x13", "held", "\x03"), "^C", "", "SIGINT"},
		{"suspend keeps it", 0, typed("a\r\x13", "held", "\x1a"), "a\r\nheld^Z", "", "SIGTSTP"},
		{"status", 0, typed("a\x14\r"), "a\r\n", "a\n|", "SIGINFO"},
		{"onoeot", termios.ONOEOT, typed("", "a\x04b"), "ab", "", ""},
		{"tilde", termios.TILDE, typed("", "a~"), "a`", "", ""},
		{"upper case", lcase, typed("\\AB\\(\r", "Hi}"), "\\AB\\(\r\n\\HI\\)", "Ab{\n|", ""},
		{"a full queue rings", termios.ECHO, typed(full + "y\r\x7f\r"), "\a\a", full[1:] + "\n|", ""},
		{"or is emptied", termios.ECHO | termios.IMAXBEL, typed(full + "yz\r"), "", "z\n|", ""},
		{"pendin waits for a key", termios.PENDIN, typed("a"), "a", "", ""},
		{"no receiver", termios.CREAD, typed("a\r\x03"), "", "", ""},
	})
}

func TestMINIX(t *testing.T) {
	full := strings.Repeat("x", 256)
	checkStories(t, ldisc.MINIX, []story{
		{"its keys", 0, typed("ab\b\x03\r\x7f"), "ab\b \b^C\r\n^?", "", "SIGINT"},
		{"echoe wipes a killed line", 0, typed("ab\x15"), "ab" + wiped(2), "", ""},
		{"hard copy", termios.ECHOE | termios.ECHOK, typed("ab\b\x15"), "ab^H^U\r\n", "", ""},
		{"automatic reprint", 0, typed("abc", "!", "d\b\b"), "abc!d^R\r\r\nabcd" + wiped(2), "", ""},
		{"the excess is dropped", termios.ECHO, typed(full + "yy\r\b\r"), "", full[1:] + "\n|", ""},
		{"a full raw queue takes an interrupt", termios.ICANON | termios.ECHO, typed(full + "\x7fa"), "", "a|", "SIGINT"},
		{"raw keeps IEXTEN and the maps", termios.ICANON | termios.ECHO, typed("\r\x16\r\x16\x7f"), "", "\n\r\x7f|", ""},
		{"CR and tab keep their effect unless quoted", termios.ICRNL, typed("\r\t\x16\r\x16\t"), "\r        ^\b^M^\b^I", "", ""},
		{"only discard ends discard", termios.ECHO, typed("\x0fa", "lost", "\x0f", "kept"), "kept", "", ""},
	})
	if with(ldisc.MINIX, termios.SCANCODES).Settings().Flags.Has(termios.SCANCODES) {
		t.Error("SCANCODES reads back")
	}
}

func TestWhatLinuxIgnores(t *testing.T) {
	full := strings.Repeat("x", 4095)
	checkStories(t, ldisc.Linux, []story{
		{"discard", 0, typed("\x0f", "lost", "\x0f", "kept"), "^Okept", "", ""},
		{"but not in raw mode", termios.ICANON | termios.ECHO, typed("\x0f"), "", "\x0f|", ""},
		{"xcase", lcase, typed("\\AB\\\\C\\!\x7f\r", "Hi"), "\\AB\\C\\!" + wiped(2) + "\r\n\\HI", "Ab\\c\n|", ""},
		{"imaxbel", termios.IMAXBEL, typed(full + "yy\r"), full + "\a\a\r\n", full + "\n|", ""},
	})
}

func TestRawInputWaitsForRoom(t *testing.T) {
	for _, dialect := range []ldisc.Dialect{ldisc.Linux, ldisc.MINIX} {
		p := with(dialect, termios.ICANON|termios.ECHO|termios.IXOFF)
		text, read := strings.Repeat("0123456789", 1000), ""
		for rest := []byte(text); len(rest) > 0 || p.InputQueued() > 0; p.Screen += p.transmit(false) {
			n, _ := p.Receive(rest)
			rest = rest[n:]
			if n == 0 {
				read += strings.TrimSuffix(p.readAll(), "|")
			}
		}
		if read != text || !strings.HasPrefix(string(p.Screen), "\x13\x11\x13\x11") {
			t.Errorf("%v: read %d bytes, and sent %q", dialect, len(read), p.Screen)
		}
	}
}

func TestDelayedSuspend(t *testing.T) {
	p := with(ldisc.BSD, 0)
	p.typeIn([]byte("ab\x19c\x16\x19\x19\x7f\r\x19\r"))
	var got string
	for _, size := range []int{2, 9, 9, 9, 9} {
		buf := make([]byte, size)
		n, err := p.Read(buf)
		got += fmt.Sprintf("%q %t; ", buf[:n], errors.Is(err, ldisc.ErrDelayedSuspend))
	}
	if want := `"ab" false; "" true; "c\x19\n" false; "" true; "\n" false; `; got != want || p.Signals != nil {
		t.Errorf("got %s, want %s; signals %v", got, want, p.Signals)
	}
}

func TestBSDRetypesPendingInput(t *testing.T) {
	p := with(ldisc.BSD, termios.ICANON|termios.ECHO)
	p.typeIn([]byte("ax\x7f\nb"))
	p.SetSettings(ldisc.BSD.Defaults())
	pending := p.Settings()
	pending.Flags |= termios.PENDIN
	p.SetSettings(pending)
	if screen, read := p.transmit(false), p.readAll(); screen != "ax\b \b\r\nbb" || read != "a\n|" || p.Settings() != ldisc.BSD.Defaults() {
		t.Errorf("screen %q, read %q", screen, read)
	}
}

func TestRetypingKeepsMarksAsTheyAre(t *testing.T) {
	p := with(ldisc.BSD, termios.ICANON|termios.ECHO|termios.INPCK|termios.PARMRK)
	p.ReceiveParityError('\n')
	p.typeIn([]byte("\xff\n"))
	s := p.Settings()
	s.Flags |= termios.ICANON
	p.SetSettings(s)
	if got := p.readAll(); got != "\xff\x00\n\xff\xff\n|" {
		t.Errorf("read %q", got)
	}
}

func TestMINIXPrefersEndOfFileToInterrupt(t *testing.T) {
	s := ldisc.MINIX.Defaults()
	s.Chars[termios.VEOF] = s.Chars[termios.VINTR]
	s.Chars[termios.VQUIT] = '\r' // which is NL by the time that signals are looked for
	p := &player{Discipline: ldisc.New(ldisc.MINIX, s), burst: 1000}
	p.typeIn([]byte("a\x7fb\r"))
	if got := p.readAll(); got != "a|b\n|" || p.Signals != nil {
		t.Errorf("read %q, with signals %v", got, p.Signals)
	}
}

func TestLineErrors(t *testing.T) {
	const raw = termios.ICANON | termios.ECHO
	for _, dialect := range []ldisc.Dialect{ldisc.Linux, ldisc.BSD, ldisc.MINIX, ldisc.V7} {
		for flags, want := range map[termios.Flags]string{
			0:                              "e\x00|",
			termios.INPCK:                  "\x00\x00|",
			termios.INPCK | termios.PARMRK: "\xff\x00e\xff\x00\x00|",
			termios.INPCK | termios.IGNPAR: "\x00|",
			termios.IGNBRK:                 "e|",
			termios.BRKINT:                 "",
		} {
			s := dialect.Defaults()
			s.Flags = s.Flags&^(raw|termios.ISIG|termios.BRKINT|termios.IGNPAR) | flags
			p := &player{Discipline: ldisc.New(dialect, s)}
			p.ReceiveParityError('e')
			if event, got := p.ReceiveBreak(), p.readAll(); got != want || (event.Signal == ldisc.SIGINT) != (flags == termios.BRKINT) {
				t.Errorf("%v with %v: read %q, %+v", dialect, flags, got, event)
			}
		}
	}
}

func TestDelaysAndFill(t *testing.T) {
	// A byte of 0200+n shows a pause of n sixtieths.
	for flags, want := range map[termios.Flags]string{
		0:                              "\r\x86\n\x86\t\x86\b\x83\v\xf8\f\xf8",
		termios.ONLCR | termios.ONLRET: "\n\x86\t\x86\b\x83\v\xf8\f\xf8",
		termios.OFILL | termios.OFDEL:  "\r....\n..\t..\b.\v" + strings.Repeat(".", 40) + "\f" + strings.Repeat(".", 40),
	} {
		s := ldisc.Linux.Defaults()
		s.Flags ^= flags
		s.Delays = [...]uint8{1, 2, 2, 1, 1, 1}
		p := &player{Discipline: ldisc.New(ldisc.Linux, s)}
		_, _ = p.Write([]byte("\n\t\b\v\f"))
		if got := strings.ReplaceAll(string(p.transmit(true)), "\x7f", "."); got != want {
			t.Errorf("%v: sent %q, want %q", flags, got, want)
		}
	}
}

func TestMinAndTime(t *testing.T) {
	// A key comes every 300 ms from then on, while there are any.
	for _, c := range []struct {
		min, time uint8
		size      int
		keys      string
		want      string
	}{
		{0, 0, 9, "a", `"" at 0s`},
		{0, 2, 9, "a", `"" at 200ms`},
		{0, 5, 9, "a", `"a" at 300ms`},
		{3, 0, 9, "abcd", `"abc" at 900ms`},
		{3, 0, 2, "abcd", `"ab" at 600ms`},
		{3, 0, 9, "ab", "never"},
		{3, 1, 9, "abcd", `"a" at 400ms`},
		{3, 4, 9, "ab", `"ab" at 1s`},
		{3, 4, 9, "", "never"},
	} {
		s := ldisc.MINIX.Defaults()
		s.MakeRaw()
		s.Min, s.Time = c.min, c.time
		if got := timeARead(ldisc.New(ldisc.MINIX, s), c.size, c.keys); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func timeARead(d *ldisc.Discipline, size int, keys string) string {
	const gap = 300 * time.Millisecond
	began, buf := time.Unix(1000, 0), make([]byte, size)
	for now, nextKey := began, began.Add(gap); ; {
		n, wake, err := d.TimedRead(buf, began, now)
		switch {
		case err == nil:
			return fmt.Sprintf("%q at %v", buf[:n], now.Sub(began))
		case keys != "" && (wake.IsZero() || nextKey.Before(wake)):
			d.Receive([]byte(keys[:1]))
			now, nextKey, keys = nextKey, nextKey.Add(gap), keys[1:]
		case wake.IsZero():
			return "never"
		default:
			now = wake
		}
	}
}

func TestReadableWaitsForMin(t *testing.T) {
	s := ldisc.Linux.Defaults()
	s.MakeRaw()
	s.Min = 2
	d := ldisc.New(ldisc.Linux, s)
	for _, want := range []bool{false, true} {
		d.Receive([]byte("a"))
		if d.Readable() != want {
			t.Errorf("with %d bytes, readable is %t", d.InputQueued(), !want)
		}
	}
}
