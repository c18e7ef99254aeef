package oldc

import "slices"

// A declaration gives a meaning to one name, at one place.
type declaration struct {
	name    string
	token   int // of the name
	typ     *cType
	storage string // "typedef", "static", "extern", "enum" for a constant, or anything else for the rest
	// specifiers and declarator are its two parts. They are empty for a constant, and for a
	// parameter that is an int by default.
	specifiers, declarator span
	// label is its __asm__("symbol"), which may be empty.
	label                    span
	isSystem, isAtFileScope  bool
	hasValue, isAddressTaken bool // a value is a function's body, or an initializer
	hasStreams               bool // such as stdout, in its initializer
	blocks                   int  // how many scopes it is inside
	// oldParameters are those of a function that is defined without a prototype.
	oldParameters []*declaration
	uses          []*use
}

// A use is a name in an expression, or that of a type.
type use struct {
	token int
	// top is the first token of the outermost declaration round it.
	top       int
	isCall    bool
	arguments int
	// isWanted says that the call is an operand, so that its result is used.
	isWanted bool
}

// isLinked reports whether the name stands for a symbol, which other declarations can name too.
func (d *declaration) isLinked() bool {
	return d.storage != "typedef" && d.storage != "enum" && (d.isAtFileScope || d.storage == "extern" || d.typ.is(function))
}

// defines reports whether the name is the file's own, and not just one that it refers to.
func (d *declaration) defines() bool {
	return d.hasValue || d.storage == "static" || !d.isLinked() || (d.storage != "extern" && !d.typ.is(function))
}

// An entity is all that a file says of one name, apart from its local variables.
type entity struct {
	name         string
	declarations []*declaration
	// undeclared are the program's uses for which no declaration is in scope.
	undeclared []*use
	// hasFreedCalls says that some of those do have one, which does not suit them.
	hasFreedCalls bool
}

// ownDefinition returns the declaration by which the program makes the name its own, or nil.
func (e *entity) ownDefinition() *declaration {
	if d := e.first(func(d *declaration) bool { return !d.isSystem && d.hasValue }); d != nil {
		return d
	}
	return e.first(func(d *declaration) bool { return !d.isSystem && d.defines() })
}

func (e *entity) uses() []*use {
	all := slices.Clone(e.undeclared)
	for _, d := range e.declarations {
		all = append(all, d.uses...)
	}
	return all
}

func (e *entity) first(wanted func(*declaration) bool) *declaration {
	if i := slices.IndexFunc(e.declarations, wanted); i >= 0 {
		return e.declarations[i]
	}
	return nil
}

// A scope holds the names of a block, or of the file. The system's headers have one of their own
// beside the file's, so that each side sees its own meaning of a name that both have.
type scope struct {
	names map[string]*declaration
	tags  map[string]*record
}

func newScope() scope { return scope{map[string]*declaration{}, map[string]*record{}} }

type scopes struct {
	system, file scope
	blocks       []scope
}

func (s *scopes) enter() { s.blocks = append(s.blocks, newScope()) }
func (s *scopes) leave() { s.blocks = s.blocks[:len(s.blocks)-1] }

// innermost returns the scope into which the system or the program declares.
func (s *scopes) innermost(isSystem bool) scope {
	switch {
	case len(s.blocks) > 0:
		return s.blocks[len(s.blocks)-1]
	case isSystem:
		return s.system
	}
	return s.file
}

// visible yields the scopes from the innermost.
func (s *scopes) visible(isSystem bool) func(yield func(scope) bool) {
	return func(yield func(scope) bool) {
		for _, block := range slices.Backward(s.blocks) {
			if !yield(block) {
				return
			}
		}
		if isSystem {
			_ = yield(s.system) && yield(s.file)
		} else {
			_ = yield(s.file) && yield(s.system)
		}
	}
}

func (s *scopes) lookUp(name string, isSystem bool) *declaration {
	for in := range s.visible(isSystem) {
		if d := in.names[name]; d != nil {
			return d
		}
	}
	return nil
}

func (s *scopes) lookUpTag(tag string, isSystem bool) *record {
	for in := range s.visible(isSystem) {
		if r := in.tags[tag]; r != nil {
			return r
		}
	}
	return nil
}
