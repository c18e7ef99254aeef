//go:build linux

package stty

import (
	"fmt"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

const (
	// ignoredFlags are stored by Linux, which never looks at them.
	ignoredFlags = termios.IMAXBEL | termios.OFILL | termios.OFDEL | termios.XCASE | termios.FLUSHO | termios.PENDIN
	// framingFlags are summed up in the first line.
	framingFlags = termios.PARENB | termios.PARODD | termios.CMSPAR | termios.CSTOPB
)

func explain(s *saved.Snapshot, dialect ldisc.Dialect, device string) string {
	text := fmt.Sprintf("%s: %s %s; %d rows, %d columns\n", device, speeds(s), framingOf(s.Settings), s.Size.Rows, s.Size.Columns)
	sane := words.Sane(dialect, s.Settings)
	if differences := explainDiff(s, sane, s.Settings); differences != "" {
		text += "These differ from sane:\n" + differences
	} else {
		text += "Nothing differs from sane.\n"
	}
	// A terminal can also misbehave in ways that sane does not mend.
	plain := sane
	plain.Flags = words.Sane(dialect, termios.Settings{Flags: termios.IXON}).Flags | sane.Flags&framingFlags
	if others := explainDiff(s, plain, sane); others != "" {
		text += "Also in force, and left alone by sane:\n" + others
	}
	return text
}

func explainDiff(s *saved.Snapshot, from, to termios.Settings) (text string) {
	line := func(word, effect string, ignored bool) {
		if ignored && !s.Extended {
			effect += " (ignored by Linux)"
		}
		text += fmt.Sprintf("  %-14s %s\n", word, effect)
	}
	for flag := range (from.Flags ^ to.Flags).All() {
		on := to.Flags.Has(flag)
		effect := words.Describe(flag, on)
		if effect == "" {
			effect = "off; when it is on, " + words.Describe(flag, true)
		}
		line(signed(flag.String(), on), effect, ignoredFlags.Has(flag))
	}
	for i, style := range to.Delays {
		if d := termios.Delay(i); style != from.Delays[d] {
			line(fmt.Sprintf("%v%d", d, style), words.DescribeDelay(d, style), style != 0 && (d != termios.TABDLY || style != termios.XTABS))
		}
	}
	for i, char := range to.Chars {
		if c := termios.Control(i); char != from.Chars[c] {
			key := char.String()
			if char == termios.Disabled {
				key = "no key"
			}
			line(fmt.Sprint(c, char), fmt.Sprintf("%s %s; sane has %v", key, words.DescribeControl(c), from.Chars[c]),
				c == termios.VSWTCH || c == termios.VDISCARD)
		}
	}
	if to.Min != from.Min || to.Time != from.Time {
		line(fmt.Sprintf("min %d time %d", to.Min, to.Time), "with -icanon, a read "+describeWait(to.Min, to.Time), false)
	}
	return text
}

func describeWait(least, tenths uint8) string {
	seconds := float64(tenths) / 10
	switch {
	case least == 0 && tenths == 0:
		return "never waits"
	case least == 0:
		return fmt.Sprintf("gives up after %g s", seconds)
	case tenths == 0:
		return fmt.Sprintf("waits for %d bytes", least)
	}
	return fmt.Sprintf("waits for %d bytes, or a gap of %g s after one", least, seconds)
}

// framingOf returns the data bits, parity and stop bits in the form 8n1.
func framingOf(s termios.Settings) string {
	parity, stop := 'e', 1
	switch {
	case !s.Flags.Has(termios.PARENB):
		parity = 'n'
	case s.Flags.Has(termios.CMSPAR | termios.PARODD):
		parity = 'm'
	case s.Flags.Has(termios.CMSPAR):
		parity = 's'
	case s.Flags.Has(termios.PARODD):
		parity = 'o'
	}
	if s.Flags.Has(termios.CSTOPB) {
		stop = 2
	}
	return fmt.Sprintf("%d%c%d", s.DataBits, parity, stop)
}
