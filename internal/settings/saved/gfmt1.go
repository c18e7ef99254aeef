//go:build linux

package saved

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

const gfmt1Tag = "gfmt1"

// A gfmt1Key names one member of BSD's structure.
type gfmt1Key struct {
	name string
	base int
	// Exactly one of word and char is set.
	word *uint32
	char *byte
}

// gfmt1Keys returns the members of t in the order in which they are written. min
// and time are in hex, as FreeBSD writes them, though it reads them as decimal.
func gfmt1Keys(t *termios.BSD) []gfmt1Key {
	word := func(name string, w *uint32) gfmt1Key { return gfmt1Key{name: name, base: 16, word: w} }
	char := func(name string, i int) gfmt1Key { return gfmt1Key{name: name, base: 16, char: &t.Cc[i]} }
	return []gfmt1Key{
		word("cflag", &t.Cflag), word("iflag", &t.Iflag), word("lflag", &t.Lflag), word("oflag", &t.Oflag),
		char("discard", 15), char("dsusp", 11), char("eof", 0), char("eol", 1), char("eol2", 2), char("erase", 3),
		char("erase2", 7), char("intr", 8), char("kill", 5), char("lnext", 14), char("min", 16), char("quit", 9),
		char("reprint", 6), char("start", 12), char("status", 18), char("stop", 13), char("susp", 10),
		char("time", 17), char("werase", 4),
		{name: "ispeed", base: 10, word: &t.Ispeed}, {name: "ospeed", base: 10, word: &t.Ospeed},
	}
}

// Gfmt1 returns what BSD's "stty -g" prints.
func (s *Snapshot) Gfmt1() string {
	var t termios.BSD
	termios.ToBSD(s.Settings, &t)
	text := gfmt1Tag
	for _, key := range gfmt1Keys(&t) {
		switch {
		case key.word != nil:
			text += ":" + key.name + "=" + strconv.FormatUint(uint64(*key.word), key.base)
		case key.name != "erase2" || s.Chars[termios.VERASE2] != termios.Disabled: // macOS refuses the key erase2
			text += ":" + key.name + "=" + strconv.FormatUint(uint64(*key.char), key.base)
		}
	}
	return text
}

func parseGfmt1(text string) (Restore, error) {
	if err := readGfmt1(text, new(termios.BSD)); err != nil {
		return nil, err
	}
	return func(s *Snapshot) {
		var t termios.BSD
		termios.ToBSD(s.Settings, &t)
		before := termios.FromBSD(&t)
		_ = readGfmt1(text, &t)
		after := termios.FromBSD(&t)
		after.Flags &^= termios.PENDIN // a passing state that macOS often saves
		s.Settings = s.Patch(before, after)
		if !s.Extended {
			s.Settings = OnLinux(s.Settings)
		}
	}, nil
}

// readGfmt1 takes any subset of the keys, in any order, up to an empty field.
func readGfmt1(text string, t *termios.BSD) error {
	fields, keys := strings.Split(text, ":"), gfmt1Keys(t)
	if fields[0] != gfmt1Tag || len(fields) == 1 {
		return fmt.Errorf("%q is not a gfmt1 string", text)
	}
	for _, field := range fields[1:] {
		if field == "" {
			break
		}
		name, value, _ := strings.Cut(field, "=")
		i := slices.IndexFunc(keys, func(k gfmt1Key) bool { return k.name == name })
		if i < 0 {
			return fmt.Errorf("the gfmt1 string has an unknown key %q", name)
		}
		n, err := strconv.ParseUint(value, keys[i].base, 32)
		switch {
		case err != nil || (keys[i].char != nil && n > 0xff):
			return fmt.Errorf("the gfmt1 string has a bad value in %q", field)
		case keys[i].char != nil:
			*keys[i].char = byte(n)
		default:
			*keys[i].word = uint32(n)
		}
	}
	return nil
}
