package gettytab

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/text/spelling"
)

// maxDepth is the longest chain of tc=, as in BSD.
const maxDepth = 32

// A Class is an entry with all that it inherits. The zero Class says nothing.
type Class struct {
	Name string
	// V7 says that the class is one of V7's tables, or is based on one.
	V7     bool
	fields map[string]field
}

// Has reports whether a capability is given.
func (c Class) Has(name string) bool {
	f, ok := c.fields[name]
	return ok && f.kind != cancelledKind
}

// Number returns a capability's number, or 0.
func (c Class) Number(name string) uint32 { return c.fields[name].number }

// Text returns a capability's text, or "".
func (c Class) Text(name string) string { return c.fields[name].text }

// String gives the class as one entry.
func (c Class) String() string {
	text := c.Name + ":"
	for _, name := range slices.Sorted(maps.Keys(c.fields)) {
		if c.Has(name) {
			text += c.fields[name].source + ":"
		}
	}
	return text
}

// Has reports whether the table has an entry of that name.
func (t *Table) Has(name string) bool { return t.byName[name] != nil }

// Class returns the named class. The first mention of a capability counts, and
// the entry "default" comes last.
func (t *Table) Class(name string) (Class, error) {
	e := t.byName[name]
	if e == nil {
		return Class{}, fmt.Errorf("%s has no class %q%s", t.path, name, spelling.Hint(name, slices.Sorted(maps.Keys(t.byName))))
	}
	c, done := Class{Name: name, fields: map[string]field{}}, map[*entry]bool{}
	err := t.addFields(&c, e, nil, done)
	if fallback := t.byName["default"]; err == nil && fallback != nil && !e.builtIn {
		err = t.addFields(&c, fallback, nil, done)
	}
	if next := c.fields["nx"]; err == nil && c.Has("nx") && !t.Has(next.text) {
		err = fmt.Errorf("%s: nx=%s names no class", next.place, next.text)
	}
	return c, err
}

// addFields gives c the capabilities of e that it still lacks, and follows tc=.
// chain names the entries that led here, and done holds those already added.
func (t *Table) addFields(c *Class, e *entry, chain []string, done map[*entry]bool) error {
	if e.err != nil || done[e] {
		return e.err
	}
	c.V7, chain = c.V7 || e.builtIn, append(chain, e.names[0])
	for _, f := range e.fields {
		_, given := c.fields[f.name]
		switch included := t.byName[f.text]; {
		case f.name != "tc" && !given:
			c.fields[f.name] = f
		case f.name != "tc" || f.kind == cancelledKind:
		case included == nil:
			return fmt.Errorf("%s: tc=%s names no class", f.place, f.text)
		case slices.Contains(chain, included.names[0]):
			return fmt.Errorf("%s: tc= makes a loop: %s -> %s", f.place, strings.Join(chain, " -> "), included.names[0])
		case len(chain) > maxDepth:
			return fmt.Errorf("%s: tc= is nested more than %d deep", f.place, maxDepth)
		default:
			if err := t.addFields(c, included, chain, done); err != nil {
				return err
			}
		}
	}
	done[e] = true
	return nil
}

// Chain returns the named class, and those that nx= leads to from there.
func (t *Table) Chain(name string) (chain []Class, err error) {
	for seen := map[string]bool{}; !seen[name]; {
		c, err := t.Class(name)
		if err != nil {
			return nil, err
		}
		chain, seen[name], name = append(chain, c), true, cmp.Or(c.Text("nx"), name)
	}
	return chain, nil
}

// Check returns the first few mistakes in the whole table.
func (t *Table) Check() error {
	problems, said := []error{t.strayErr}, map[string]bool{}
	for _, e := range t.entries {
		err := e.err
		if err == nil {
			_, err = t.Class(e.names[0])
		}
		if err != nil && !said[err.Error()] && len(said) < 20 {
			problems, said[err.Error()] = append(problems, err), true
		}
	}
	return errors.Join(problems...)
}
