// Package gettytab reads BSD's table of line classes. See gettytab(5).
package gettytab

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/ttykit/ttykit/internal/text/textfile"
)

// SizeLimit is the size of the largest file that is read.
const SizeLimit = 256 << 10

// A Table is a file's entries. A mistake in one of them spoils only the classes
// that use it, so that it cannot lock everybody out.
type Table struct {
	path     string
	entries  []*entry
	byName   map[string]*entry
	isUTF8   bool
	strayErr error // the first mistake that belongs to no entry
}

type entry struct {
	names   []string
	place   string // file and line
	fields  []*field
	unknown []*field // the capabilities that we do not know
	builtIn bool
	err     error // its first mistake
	// merged is the entry with all that its tc= include, or nil until that is needed.
	merged *merged
}

// Load reads a file.
func Load(path string) (*Table, error) {
	text, err := textfile.ReadInOwnCharset(path, SizeLimit)
	if err != nil {
		return nil, err
	}
	return Parse(path, text), nil
}

// Parse reads text, which came from path. The V7 classes are always there too.
func Parse(path, text string) *Table {
	t := &Table{path: path, byName: map[string]*entry{}, isUTF8: utf8.ValidString(text)}
	t.read(path, text)
	own := len(t.entries)
	t.read("the built-in classes", v7Table)
	for _, e := range t.entries[own:] {
		e.builtIn = true
	}
	return t
}

func (t *Table) read(path, text string) {
	var current *entry
	var carried strings.Builder // a field that goes on in the next line
	continued := false
	for i, line := range strings.Split(text, "\n") {
		place, trimmed := fmt.Sprintf("%s:%d", path, i+1), strings.TrimSpace(line)
		if strings.HasPrefix(trimmed, "#") || (trimmed == "" && !continued) {
			continue
		}
		if !continued && trimmed[0] == ':' {
			t.recordMistake(current, fmt.Errorf("%s: this line has no name; does the one before it lack a backslash?", place))
			continue
		}
		if !continued {
			current = &entry{place: place}
			t.entries = append(t.entries, current)
		}
		continued = (len(trimmed)-len(strings.TrimRight(trimmed, `\`)))%2 == 1
		if continued {
			trimmed = trimmed[:len(trimmed)-1]
		} else {
			trimmed = strings.TrimLeft(line, " \t") + ":"
		}
		pieces, rest := splitFields(trimmed)
		for _, piece := range pieces {
			t.add(current, carried.String()+piece, place)
			carried.Reset()
		}
		carried.WriteString(rest)
	}
	if continued {
		t.add(current, carried.String(), current.place)
	}
}

// IsUTF8 reports whether the table's text is valid UTF-8.
func (t *Table) IsUTF8() bool { return t.isUTF8 }

// Path returns the name of the table's file.
func (t *Table) Path() string { return t.path }

// splitFields cuts at each colon that no backslash quotes.
func splitFields(text string) (pieces []string, rest string) {
	start := 0
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '\\', text[i] == '^' && strings.HasPrefix(text[i+1:], `\`):
			i++
		case text[i] == ':':
			pieces, start = append(pieces, text[start:i]), i+1
		}
	}
	return pieces, text[start:]
}

func (t *Table) add(e *entry, piece, place string) {
	switch {
	case e.names == nil:
		for name := range strings.SplitSeq(textfile.ToUTF8(piece), "|") {
			name = strings.TrimSpace(name)
			e.names = append(e.names, name)
			if t.byName[name] == nil {
				t.byName[name] = e
			}
		}
	case strings.TrimSpace(piece) != "":
		f, err := parseField(strings.TrimLeft(piece, " \t"))
		f.place = place
		switch {
		case errors.Is(err, errUnknown):
			e.unknown = append(e.unknown, &f)
		case err != nil:
			t.recordMistake(e, fmt.Errorf("%s: %w", place, err))
		default:
			e.fields = append(e.fields, &f)
		}
	}
}

// recordMistake keeps err if it is the first mistake of e, or with a nil e, the
// first outside any entry.
func (t *Table) recordMistake(e *entry, err error) {
	if e == nil && t.strayErr == nil {
		t.strayErr = err
	} else if e != nil && e.err == nil {
		e.err = err
	}
}
