package oldc

import (
	"slices"
	"strings"
)

// A cType is as much of a type as the rules need. nil stands for one that is not known.
type cType struct {
	kind kind
	// name is that of a basic type, such as "unsigned long", or the length of an array as written.
	name       string
	qualifiers qualifiers
	of         *cType // what it points to, holds or returns
	record     *record
	prototype  *prototype // nil for a function that has none
	depth      int        // how many types it is made from
}

type kind uint8

const (
	basic kind = iota
	pointer
	array
	function
	structure // or a union
)

type qualifiers uint8

const isConst, isVolatile qualifiers = 1, 2

type prototype struct {
	parameters []*cType
	isVariadic bool
}

// A record is a structure or a union.
type record struct {
	keyword int // the token "struct" or "union" of its definition
	tag     string
	tagUses []int
	members map[string]*cType // nil until it has been defined
	// end is the token after its definition.
	end      int
	isSystem bool
}

var intType = &cType{name: "int"}

// maxDepth bounds the nesting of types, and of all that the parser follows. It is more than
// the standard asks of a compiler.
const maxDepth = 256

// from returns a type that is like t, and is made from another.
func (t cType) from(of *cType) *cType {
	if of != nil && of.depth < maxDepth {
		t.of, t.depth = of, of.depth+1
	}
	return &t
}

func pointerTo(t *cType) *cType { return cType{kind: pointer}.from(t) }

// basicType names a type by its words, however they were ordered or shortened.
func basicType(words []string) *cType {
	isChar := slices.Contains(words, "char")
	words = slices.DeleteFunc(words, func(word string) bool { return word == "int" || (word == "signed" && !isChar) })
	if len(words) == 0 {
		return intType
	}
	slices.Sort(words)
	return &cType{name: strings.Join(words, " ")}
}

func (t *cType) is(k kind) bool { return t != nil && t.kind == k }

func (t *cType) isVoid() bool { return t.is(basic) && t.name == "void" }

// target returns what *t is.
func (t *cType) target() *cType {
	switch {
	case t.is(pointer), t.is(array):
		return t.of
	case t.is(function):
		return t
	}
	return nil
}

// result returns what a call of t gives.
func (t *cType) result() *cType {
	if callee := t.target(); callee.is(function) {
		return callee.of
	}
	return nil
}

// isPromoted reports whether an argument of this type is widened where there is no prototype.
func (t *cType) isPromoted() bool {
	return t.is(basic) && (t.name == "float" || t.name == "_Bool" || strings.Contains(t.name, "char") || strings.Contains(t.name, "short"))
}

// isWord reports whether a parameter of this type took one word of the old stack.
func (t *cType) isWord() bool {
	return t.is(pointer) || (t.is(basic) && slices.Contains([]string{"int", "unsigned", "long", "long unsigned", "enum"}, t.name))
}

// asParameter returns the type that a parameter has, if it is declared as t.
func (t *cType) asParameter() *cType {
	if t.is(array) || t.is(function) {
		return pointerTo(t.target())
	}
	return t
}

// agrees reports whether two declarations of one name may have these types. It does not compare
// the prototypes of functions that are only pointed to.
func (t *cType) agrees(u *cType) bool {
	for ; t != nil && u != nil; t, u = t.of, u.of {
		sameName := t.name == u.name || (t.kind == array && (t.name == "" || u.name == ""))
		if t.kind != u.kind || !sameName || t.qualifiers != u.qualifiers || t.record != u.record {
			return false
		}
	}
	return true
}

// agrees is the same for two prototypes, of which one may be nil.
func (p *prototype) agrees(q *prototype) bool {
	switch {
	case p == nil && q == nil:
		return true
	case p == nil:
		return q.agrees(nil)
	case q == nil:
		return !p.isVariadic && !slices.ContainsFunc(p.parameters, (*cType).isPromoted)
	}
	return p.isVariadic == q.isVariadic && slices.EqualFunc(p.parameters, q.parameters, (*cType).agrees)
}

func (p *prototype) takes(arguments int) bool {
	return p == nil || arguments == len(p.parameters) || (p.isVariadic && arguments > len(p.parameters))
}
