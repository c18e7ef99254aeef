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
	fields map[string]*field
	// unknown is the first capability that the class has and we do not know, or nil.
	unknown *field
}

// field returns the zero field for a capability that is not mentioned.
func (c Class) field(name string) field {
	if f := c.fields[name]; f != nil {
		return *f
	}
	return field{}
}

// Has reports whether a capability is given.
func (c Class) Has(name string) bool {
	return c.fields[name] != nil && c.fields[name].kind != cancelledKind
}

// Number returns a capability's number, or 0.
func (c Class) Number(name string) uint32 { return c.field(name).number }

// Text returns a capability's text, or "".
func (c Class) Text(name string) string { return c.field(name).text }

// Unknown names the first capability of the class that is ignored because it is unknown,
// or returns nil.
func (c Class) Unknown() error {
	if c.unknown == nil {
		return nil
	}
	return c.unknown.unknownError()
}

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
	sources := []*entry{e}
	if fallback := t.byName["default"]; fallback != nil && !e.builtIn {
		sources = append(sources, fallback)
	}
	c := Class{Name: name, fields: map[string]*field{}}
	for _, source := range sources {
		m := t.merge(source, nil)
		if m.err != nil {
			return c, m.err
		}
		c.inherit(m.Class)
	}
	if next := c.field("nx"); c.Has("nx") && !t.Has(next.text) {
		return c, fmt.Errorf("%s: nx=%s names no class", next.place, next.text)
	}
	return c, nil
}

// inherit gives c what it lacks and from has.
func (c *Class) inherit(from Class) {
	c.V7, c.unknown = c.V7 || from.V7, cmp.Or(c.unknown, from.unknown)
	for name, f := range from.fields {
		c.fields[name] = cmp.Or(c.fields[name], f)
	}
}

// merged is an entry together with the entries that it includes.
type merged struct {
	Class
	depth int  // of its longest chain of tc=
	done  bool // false while its tc= are being followed
	err   error
}

// merge follows the tc= of e. It does so once for each entry, so that a whole table takes
// linear time. chain names the entries that led here.
func (t *Table) merge(e *entry, chain []string) *merged {
	if e.merged != nil {
		return e.merged
	}
	m := &merged{Class: Class{V7: e.builtIn, fields: map[string]*field{}}, err: e.err}
	e.merged, chain = m, append(chain, e.names[0])
	if len(e.unknown) > 0 {
		m.unknown = e.unknown[0]
	}
	for _, f := range e.fields {
		if f.name != "tc" {
			m.fields[f.name] = cmp.Or(m.fields[f.name], f)
		} else if m.err == nil && f.kind != cancelledKind {
			m.err = t.include(m, f, chain)
		}
	}
	m.done = true
	return m
}

// include adds to m the entry that tc names.
func (t *Table) include(m *merged, tc *field, chain []string) error {
	e := t.byName[tc.text]
	if e == nil {
		return fmt.Errorf("%s: tc=%s names no class", tc.place, tc.text)
	}
	included := t.merge(e, chain)
	switch {
	case included.err != nil:
		return included.err
	case !included.done && len(chain) <= maxDepth:
		return fmt.Errorf("%s: tc= makes a loop: %s -> %s", tc.place, strings.Join(chain, " -> "), e.names[0])
	case !included.done || included.depth >= maxDepth:
		return fmt.Errorf("%s: tc= is nested more than %d deep", tc.place, maxDepth)
	}
	m.depth = max(m.depth, included.depth+1)
	m.inherit(included.Class)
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
	const few = 20
	problems, said := []error{t.strayErr}, map[string]bool{}
	add := func(err error) {
		if err != nil && !said[err.Error()] && len(said) < few {
			problems, said[err.Error()] = append(problems, err), true
		}
	}
	for _, e := range t.entries {
		if len(said) == few {
			break
		}
		for _, f := range e.unknown[:min(few, len(e.unknown))] {
			add(f.unknownError())
		}
		add(t.merge(e, nil).err)
		_, err := t.Class(e.names[0])
		add(err)
	}
	return errors.Join(problems...)
}
