//go:build linux

package words

import (
	"math/rand/v2"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A combination stands for other words, which have their Linux meanings. It can
// be negated if off is not empty.
type combination struct{ name, on, off string }

const (
	gnuCooked = "brkint ignpar istrip icrnl ixon opost isig icanon"
	gnuRaw    = "-ignbrk -brkint -ignpar -parmrk -inpck -istrip -inlcr -igncr -icrnl -ixon -ixoff -iuclc -ixany " +
		"-imaxbel -iutf8 -opost -isig -icanon -xcase min 1 time 0"
	plainOutput = "opost onlcr -olcuc -ocrnl -onocr -onlret -ofill -ofdel"
	noDelays    = "nl0 cr0 tab0 bs0 vt0 ff0"
	usualKeys   = `quit ^\ eof ^D eol undef start ^Q stop ^S`
	gnuSane     = "cread -ignbrk brkint -inlcr -igncr icrnl -ixoff -iuclc -ixany imaxbel -iutf8 " + plainOutput + " " + noDelays +
		" isig icanon iexten echo echoe echok -echonl -noflsh -xcase -tostop -echoprt echoctl echoke -flusho -extproc " +
		"intr ^C erase ^? kill ^U " + usualKeys + " eol2 undef swtch undef susp ^Z rprnt ^R werase ^W lnext ^V discard ^O min 1 time 0"
)

var combinations = [...]combination{
	// POSIX and GNU.
	{"sane", gnuSane, ""},
	{"raw", gnuRaw, gnuCooked},
	{"cooked", gnuCooked, gnuRaw},
	{"cbreak", "-icanon", "icanon"},
	{"nl", "-icrnl -onlcr", "icrnl -inlcr -igncr onlcr -ocrnl -onlret"},
	{"ek", "erase ^? kill ^U", ""},
	{"evenp", "parenb -parodd cs7", "-parenb cs8"},
	{"parity", "evenp", "-evenp"},
	{"oddp", "parenb parodd cs7", "-parenb cs8"},
	{"pass8", "-parenb -istrip cs8", "parenb istrip cs7"},
	{"litout", "pass8 -opost", "-pass8 opost"},
	{"tabs", "tab0", "tab3"},
	{"lcase", "xcase iuclc olcuc", "-xcase -iuclc -olcuc"},
	{"LCASE", "lcase", "-lcase"},
	{"crt", "echoe echoctl echoke", bsdNoCRT},
	{"dec", "crt -ixany intr ^C erase ^? kill ^U", ""},
	{"decctlq", "-ixany", "ixany"},
	{"hup", "hupcl", "-hupcl"},
	{"tandem", "ixoff", "-ixoff"},
	{"crterase", "echoe", "-echoe"},
	{"crtkill", "echoke", "-echoke"},
	{"ctlecho", "echoctl", "-echoctl"},
	{"prterase", "echoprt", "-echoprt"},

	// FreeBSD and macOS. Linux has one flag for both halves of RTS/CTS.
	{"newcrt", bsdCRT, bsdNoCRT},
	{"crtbs", "echoe", "-echoe"},
	{"flow", "ixon", "-ixon"},
	{"oxtabs", "tab3", "tab0"},
	{"ctsflow", "crtscts", "-crtscts"},
	{"rtsflow", "crtscts", "-crtscts"},
	{"kerninfo", "-nokerninfo", "nokerninfo"},
	{"rtsdtr", "-nortsdtr", "nortsdtr"},

	// NetBSD.
	{"cdtrcts", "dtrflow crtscts", "-dtrflow"},

	// V7 and 4.3BSD.
	{"nohang", "-hupcl", "hupcl"},
	{"gspeed", "ispeed 300 ospeed 9600", ""},
	{"tty33", noDelays + " cr1", ""},
	{"tty37", noDelays + " ff1 cr2 tab1 nl1", ""},
	{"vt05", noDelays + " nl2", ""},
	{"tn300", noDelays + " cr1", ""},
	{"tn", "tn300", ""},
	{"ti700", noDelays + " cr2", ""},
	{"ti", "ti700", ""},
	{"tek", noDelays + " ff1", ""},

	// MINIX.
	{"xtabs", "tab3", "tab0"},
	{"lflusho", "flusho", "-flusho"},
	{"default", "1200 cs8 -parenb icrnl ixon opost onlcr tab3 isig icanon echo erase ^H kill @", ""},
}

func (c combination) word() Word {
	help := "same as " + c.on
	if c.off != "" {
		help += "; -" + c.name + " is " + c.off
	}
	return Word{
		Name: c.name, Negatable: c.off != "", Group: combinationGroup, Help: help,
		parse: func(on bool, _ string) (step, error) {
			if on {
				return expand(c.on), nil
			}
			return expand(c.off), nil
		},
	}
}

func combinationWords() (words []Word) {
	for _, c := range combinations {
		words = append(words, c.word())
	}
	return append(words,
		Word{Name: "insane", Group: combinationGroup, Help: "choose the keys and the modes of editing at random; sane undoes it", parse: insane},
		oldFlag("even", sgtty.EVENP, true, "V7: seven bits, and accept even parity"),
		oldFlag("odd", sgtty.ODDP, true, "V7: seven bits, and accept odd parity"))
}

// insane is NetBSD's word for trying a program against nonsense. It leaves the wire alone.
func insane(bool, string) (step, error) {
	const chosen = termios.ICRNL | termios.INLCR | termios.IGNCR | termios.OPOST | termios.ONLCR | termios.OCRNL | termios.ISIG |
		termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHOE | termios.ECHOK | termios.ECHONL | termios.ECHOCTL | termios.ECHOKE
	keys := [...]termios.Control{termios.VINTR, termios.VQUIT, termios.VERASE, termios.VKILL, termios.VEOF, termios.VSUSP, termios.VWERASE}
	return setting(func(s *termios.Settings) {
		s.Flags = s.Flags&^chosen | termios.Flags(rand.Uint64())&chosen
		for _, key := range keys {
			s.Chars[key] = termios.Char(1 + rand.IntN(0x7f))
		}
	}), nil
}

// oldFlag returns a word that sets a bit of V7's sg_flags, or clears the bit if
// sense is false.
func oldFlag(name string, flag sgtty.Flags, sense bool, help string) Word {
	return Word{Name: name, Negatable: sense, Group: combinationGroup, Help: help, parse: func(on bool, _ string) (step, error) {
		return func(s *State) {
			if s.View == nil {
				s.View = sgtty.NewView(s.Settings)
			}
			s.View.Update(s.Settings)
			params := s.View.Sgttyb()
			params.Flags &^= flag
			if on == sense {
				params.Flags |= flag
			}
			s.View.SetSgttyb(params)
			s.Settings, s.SetsModes = s.View.Settings(), true
		}, nil
	}}
}

// v7Newline is V7's nl, which turns CRMOD off. -nl turns it on, but leaves input
// unmapped while the terminal is RAW.
func v7Newline(on bool, _ string) (step, error) {
	return setting(func(s *termios.Settings) {
		s.Flags.Set(termios.ONLCR, !on)
		s.Flags.Set(termios.ICRNL, !on && sgtty.NewView(*s).Sgttyb().Flags&sgtty.RAW == 0)
	}), nil
}
