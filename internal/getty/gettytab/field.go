package gettytab

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/getty/chat"
	"github.com/ttykit/ttykit/internal/text/spelling"
	"github.com/ttykit/ttykit/internal/text/textfile"
)

// A kind of capability is named by the character that follows its name.
type kind string

const (
	flagKind      kind = ""
	numberKind    kind = "#"
	textKind      kind = "="
	cancelledKind kind = "@"
)

// The capabilities, by what they hold.
const (
	flagNames   = "ab ap bi ce ck co cs dx ec ep hc ht hw ig lc mb nc nl nn np op pe pl ps rw ub xc"
	numberNames = "c0 c1 c2 ct dc de f0 f1 f2 i0 i1 i2 is l0 l1 l2 o0 o1 o2 os pf rt sp to"
	textNames   = "al cl df ev he hn iM if im lm lo Lo m0 m1 m2 ms nx pp tc tt"
	chatNames   = "ac ic"
	keyNames    = "b2 bk ds er et fl in kl ln pc qu rp st su we xf xn"
	// obsoleteNames are accepted with any value, and ignored.
	obsoleteNames = "bd cb cd fd ff nd ra td uc"
)

// synonyms are one system's names for what the others call something else.
var synonyms = map[string]string{"hf": "hw", "p8": "np"}

// Names lists every capability.
func Names() []string {
	names := strings.Fields(strings.Join([]string{flagNames, numberNames, textNames, chatNames, keyNames, obsoleteNames}, " "))
	return append(names, slices.Sorted(maps.Keys(synonyms))...)
}

// among reports whether name is in one of the lists above, whose names all have two bytes.
func among(names, name string) bool {
	return len(name) == 2 && strings.Contains(" "+names+" ", " "+name+" ")
}

var errUnknown = errors.New("there is no capability")

// unknownError describes a field for which parseField has returned errUnknown.
func (f *field) unknownError() error {
	return fmt.Errorf("%s: %w %q%s", f.place, errUnknown, f.name, spelling.Hint(f.name, Names()))
}

type field struct {
	name    string
	kind    kind
	number  uint32
	text    string
	pattern *regexp.Regexp // for an he that is a regular expression
	source  string         // as it was written
	place   string         // file and line
}

func parseField(source string) (f field, err error) {
	f.source, f.name = source, strings.TrimSpace(source)
	var value string
	if at := strings.IndexAny(source, "#=@"); at >= 0 {
		f.name, f.kind, value = source[:at], kind(source[at:at+1]), source[at+1:]
	}
	f.name = cmp.Or(synonyms[f.name], f.name)
	var wanted kind
	var example string
	switch {
	case among(obsoleteNames, f.name):
		return f, nil
	case among(flagNames, f.name):
		wanted, example = flagKind, " alone"
	case among(numberNames, f.name):
		wanted, example = numberKind, "#NUMBER"
	case among(textNames, f.name) || among(chatNames, f.name) || among(keyNames, f.name):
		wanted, example = textKind, "=TEXT"
	default:
		return f, errUnknown
	}
	if f.kind == cancelledKind {
		return f, nil
	}
	if f.kind != wanted {
		return f, fmt.Errorf("%q should be written %s%s", source, f.name, example)
	}
	if err := f.setValue(value); err != nil {
		return f, fmt.Errorf("%s: %w", source, err)
	}
	return f, nil
}

func (f *field) setValue(value string) (err error) {
	switch {
	case f.kind == numberKind:
		n, err := strconv.ParseUint(strings.TrimSpace(value), 0, 32)
		f.number = uint32(n)
		if err != nil {
			return errors.New("that is not a number of 32 bits, in decimal, 0octal or 0xhex")
		}
	case among(chatNames, f.name): // chat scripts have escapes of their own
		f.text = value
		_, err = chat.Parse(value)
	case f.name == "he" && isRegexp(value):
		f.text, err = unescape(quoteCarets.Replace(value))
		if err == nil {
			f.pattern, err = regexp.CompilePOSIX(f.text)
		}
	case f.kind == textKind:
		if among("al ev if iM lo nx pp tc tt", f.name) { // these are for the system, and not for the terminal
			value = textfile.ToUTF8(value)
		}
		if among("al if lo nx pp tc tt", f.name) { // these values are names, so blanks round them are dropped
			value = strings.TrimSpace(value)
		}
		f.text, err = unescape(value)
		if err == nil && among(keyNames, f.name) && len(f.text) > 1 {
			return errors.New("that is more than one byte")
		}
	}
	return err
}

// unescape decodes termcap's \E, \n, \101, ^X and the rest.
func unescape(text string) (string, error) {
	var out []byte
	for i := 0; i < len(text); i++ {
		c, rest := text[i], text[i+1:]
		switch octal := min(3, len(rest)-len(strings.TrimLeft(rest, "01234567"))); {
		case rest == "" || (c != '\\' && c != '^'):
		case c == '^' && rest[0] == '?':
			c, i = 0x7f, i+1
		case c == '^':
			c, i = rest[0]&0x1f, i+1
		case octal > 0:
			n, err := strconv.ParseUint(rest[:octal], 8, 8)
			if err != nil {
				return "", fmt.Errorf(`\%s is more than a byte`, rest[:octal])
			}
			c, i = byte(n), i+octal
		default:
			c, i = rest[0], i+1
			if at := strings.IndexByte("Eenrtbfc", c); at >= 0 {
				c = "\x1b\x1b\n\r\t\b\f:"[at]
			}
		}
		out = append(out, c)
	}
	return string(out), nil
}
