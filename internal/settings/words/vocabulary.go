//go:build linux

package words

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Word is one entry of the vocabulary.
type Word struct {
	Name      string
	Value     string // what kind of argument follows, if any
	Negatable bool
	Group     string // its heading in the help
	Help      string

	parse func(on bool, value string) (step, error)
}

const (
	modeGroup        = "Modes"
	charGroup        = "Special characters"
	numberGroup      = "Numbers"
	combinationGroup = "Combinations"
	serialGroup      = "Serial control"
	reportGroup      = "Reports and timing"
)

// Groups lists the values of [Word.Group], in the order of the help.
var Groups = [...]string{combinationGroup, modeGroup, charGroup, numberGroup, serialGroup, reportGroup}

// All yields the vocabulary of a dialect. A name may come twice, and then the
// first counts.
func All(dialect ldisc.Dialect) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for _, group := range [...][]Word{dialectWords(dialect), commonWords()} {
			for _, word := range group {
				if !yield(word) {
					return
				}
			}
		}
	}
}

// common is built at first use, so that a report pays nothing for it.
var common struct {
	sync.Once
	words []Word
}

func commonWords() []Word {
	common.Do(func() {
		common.words = slices.Concat(actionWords(), flagWords(), charWords(), numberWords(), combinationWords())
	})
	return common.words
}

func find(dialect ldisc.Dialect, arg string) (word Word, on, found bool) {
	name, off := strings.CutPrefix(arg, "-")
	for word := range All(dialect) {
		if word.Name == name {
			return word, !off, !off || word.Negatable
		}
	}
	return Word{}, false, false
}

// TakesValue reports whether the word arg is followed by a value. That is the same
// in every dialect.
func TakesValue(arg string) bool {
	word, _, known := find(ldisc.Linux, arg)
	return known && word.Value != ""
}

func flagWords() (words []Word) {
	for flag := range (^termios.SCANCODES).All() {
		words = append(words, Word{
			Name: flag.String(), Negatable: true, Group: modeGroup, Help: Describe(flag, true),
			parse: func(on bool, _ string) (step, error) {
				return setting(func(s *termios.Settings) { s.Flags.Set(flag, on) }), nil
			},
		})
	}
	plain := func(name, help string, change func(*termios.Settings)) {
		words = append(words, Word{
			Name: name, Group: modeGroup, Help: help,
			parse: func(bool, string) (step, error) { return setting(change), nil },
		})
	}
	for bits := uint8(5); bits <= 8; bits++ {
		plain(fmt.Sprint("cs", bits), fmt.Sprintf("a character has %d bits", bits), func(s *termios.Settings) { s.DataBits = bits })
	}
	for d := range termios.Delay(len(termios.Settings{}.Delays)) {
		for style := range d.Max() + 1 {
			plain(fmt.Sprintf("%v%d", d, style), DescribeDelay(d, style), func(s *termios.Settings) { s.Delays[d] = style })
		}
	}
	return words
}

var charAliases = [...]struct {
	name    string
	control termios.Control
}{{"brk", termios.VEOL}, {"flush", termios.VDISCARD}, {"int", termios.VINTR}, {"reprint", termios.VREPRINT}}

func charWords() (words []Word) {
	add := func(name, help string, c termios.Control) {
		words = append(words, Word{
			Name: name, Value: "CHAR", Group: charGroup, Help: help,
			parse: func(_ bool, value string) (step, error) {
				char, err := parseChar(value)
				return setting(func(s *termios.Settings) { s.Chars[c] = char }), err
			},
		})
	}
	for c := range termios.Control(len(termios.Settings{}.Chars)) {
		add(c.String(), DescribeControl(c), c)
	}
	for _, alias := range charAliases {
		add(alias.name, "same as "+alias.control.String(), alias.control)
	}
	return words
}

func numberWords() []Word {
	number := func(name, help string, most uint64, store func(*State, uint64)) Word {
		return Word{Name: name, Value: "N", Group: numberGroup, Help: help, parse: func(_ bool, value string) (step, error) {
			n, err := parseNumber(value, most)
			return func(s *State) { store(s, n) }, err
		}}
	}
	size := func(name, help string, field func(*termios.Size) *uint16) Word {
		return number(name, help, 0xffff, func(s *State, n uint64) { *field(&s.Size) = uint16(n) })
	}
	mode := func(name, help string, field func(*State) *uint8) Word {
		return number(name, help, 0xff, func(s *State, n uint64) { *field(s), s.SetsModes = uint8(n), true })
	}
	speed := func(name, help string, input bool) Word {
		return Word{Name: name, Value: "N", Group: numberGroup, Help: help, parse: func(_ bool, value string) (step, error) {
			baud, err := ParseSpeed(value)
			return func(s *State) { s.setSpeed(input, !input, baud) }, err
		}}
	}
	columns := func(s *termios.Size) *uint16 { return &s.Columns }
	return []Word{
		speed("ispeed", "the input speed; 0 follows the output", true),
		speed("ospeed", "the output speed; 0 hangs up", false),
		mode("min", "with -icanon, a read waits for N bytes", func(s *State) *uint8 { return &s.Min }),
		mode("time", "with -icanon, a read waits N tenths of a second", func(s *State) *uint8 { return &s.Time }),
		mode("line", "the discipline's number in the settings", func(s *State) *uint8 { return &s.Line }),
		size("rows", "the window's height", func(s *termios.Size) *uint16 { return &s.Rows }),
		size("cols", "the window's width", columns),
		size("columns", "same as cols", columns),
		size("xpixels", "the window's width in pixels", func(s *termios.Size) *uint16 { return &s.XPixels }),
		size("ypixels", "the window's height in pixels", func(s *termios.Size) *uint16 { return &s.YPixels }),
	}
}
