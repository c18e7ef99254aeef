package oldc

// An old compiler did not compare one declaration of a name with another, and the system's
// headers declared little. Each part of a file had its own view of a name, and the linker joined
// them. These rules get the same result: a declaration that clashes with the main one gets
// another name in C, and keeps its symbol through __asm__("name").

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

func (p *parser) link(e *entity) {
	if len(e.undeclared) == 0 && !slices.ContainsFunc(e.declarations, func(d *declaration) bool { return !d.isSystem || len(d.uses) > 0 }) {
		return
	}
	if p.useBuiltIn(e) {
		return
	}
	p.freeCallsFromPrototype(e)
	main := e.main()
	p.renameSystems(e, main)
	for _, d := range e.declarations {
		if d != main && !d.isSystem && d.isLinked() && !d.hasValue && !e.fits(d, main) {
			p.alias(d, main)
		}
	}
	p.extendBlockDeclaration(e)
	p.declareImplicitly(e, main)
}

// main returns the declaration that keeps the name, or nil if there is none.
func (e *entity) main() *declaration {
	for _, d := range [...]*declaration{
		e.ownDefinition(),
		e.first(func(d *declaration) bool {
			return !d.isSystem && d.isAtFileScope && d.typ.is(function) && d.typ.prototype != nil
		}),
		e.first(func(d *declaration) bool { return !d.isSystem && d.isAtFileScope }),
		e.first(func(*declaration) bool { return true }),
	} {
		if d != nil {
			return d
		}
	}
	return nil
}

// fits reports whether today's compilers allow d beside the main declaration. Two of the
// program's own prototypes are left for the compiler to judge.
func (e *entity) fits(d, main *declaration) bool {
	if d.storage != "static" && d.token < main.token && main.storage == "static" && e.declarations[0].storage != "static" {
		return false
	}
	if !d.typ.is(function) || !main.typ.is(function) {
		return d.typ.agrees(main.typ)
	}
	ours, theirs := d.typ.prototype, main.typ.prototype
	switch {
	case ours != nil && theirs != nil && d.isSystem == main.isSystem:
		return true
	case ours != nil && main.hasValue && theirs == nil:
		return d.typ.agrees(main.typ) && !ours.isVariadic && len(ours.parameters) == len(main.oldParameters)
	}
	return d.typ.agrees(main.typ) && ours.agrees(theirs)
}

func (p *parser) rename(d *declaration, name string) {
	p.Replace(d.token, name)
	for _, u := range d.uses {
		if p.Text(u.token) == d.name { // unless another rule has replaced it
			p.Replace(u.token, name)
		}
	}
}

func label(symbol string) string { return ctext.Fill(` __asm__("%s")`, symbol) }

func (p *parser) alias(d, main *declaration) {
	if d.defines() && !d.typ.is(function) { // a second definition is for the compiler to refuse
		return
	}
	p.rename(d, fmt.Sprintf("%s__%d", d.name, d.token))
	if d.label.from == d.label.to {
		p.After(d.declarator.to-1, label(d.name))
	}
	if main.isSystem {
		p.note(d.token, "%s keeps the type that is declared here, which is not the C library's", d.name)
	} else {
		p.note(d.token, "%s keeps what is declared here, although line %s of %s differs", d.name, fmt.Sprint(p.tokens[main.token].Line), p.origins[main.token].name)
	}
}

// renameSystems moves the system's declarations out of the way of the program's.
func (p *parser) renameSystems(e *entity, main *declaration) {
	systems := slices.DeleteFunc(slices.Clone(e.declarations), func(d *declaration) bool { return !d.isSystem })
	clashes := func(d *declaration) bool {
		bothLinked, bothTypes := d.isLinked() && main.isLinked(), d.storage == "typedef" && main.storage == "typedef"
		return (!bothLinked && !bothTypes) || !e.fits(d, main) || main.storage == "static" || (main.hasValue && main.typ.is(function))
	}
	if main == nil || main.isSystem || !slices.ContainsFunc(systems, clashes) {
		return
	}
	hasSymbol := slices.ContainsFunc(systems, func(d *declaration) bool { return d.hasValue || d.label.to > d.label.from })
	for _, d := range systems {
		p.rename(d, "__system_"+d.name)
		if d.isLinked() && !hasSymbol {
			p.After(d.declarator.to-1, label(d.name))
		}
	}
	p.note(main.token, "%s is as the program declares it, and not as the C library does", e.name)
}

func (p *parser) noteTagClash(earlier, later *record) {
	if later.isSystem {
		earlier = later
	}
	p.tagClashes = append(p.tagClashes, earlier)
}

// renameSystemTags is the same for structures.
func (p *parser) renameSystemTags() {
	for _, r := range p.tagClashes {
		for _, token := range r.tagUses {
			p.Replace(token, "__system_"+r.tag)
		}
		if own := p.file.tags[r.tag]; own != nil {
			p.note(own.keyword, "the structure %s is the program's, and not the C library's", r.tag)
		}
	}
}

// freeCallsFromPrototype treats a call as one of an undeclared function, if the system's
// prototype does not suit it. The program means a function of its own, or leaves out an argument,
// or uses a result that the function once had.
func (p *parser) freeCallsFromPrototype(e *entity) {
	system := e.first(func(d *declaration) bool { return d.isSystem && d.typ.is(function) })
	if system == nil {
		return
	}
	isOwn := e.ownDefinition() != nil
	for _, d := range e.declarations {
		if d.hasValue || (!d.isSystem && (isOwn || !e.fits(d, system))) {
			continue
		}
		d.uses = slices.DeleteFunc(d.uses, func(u *use) bool {
			unsuited := isOwn || !system.typ.prototype.takes(u.arguments) || (system.typ.of.isVoid() && u.isWanted)
			if u.isCall && unsuited && !p.isSystem(u.token) {
				e.undeclared, e.hasFreedCalls = append(e.undeclared, u), true
				return true
			}
			return false
		})
	}
	slices.SortFunc(e.undeclared, func(a, b *use) int { return a.token - b.token })
}

// extendBlockDeclaration lets an extern in a block last to the end of the file.
func (p *parser) extendBlockDeclaration(e *entity) {
	d := e.first(func(d *declaration) bool { return !d.isAtFileScope && !d.isSystem })
	if d == nil || e.hasFreedCalls {
		return
	}
	first := slices.IndexFunc(e.undeclared, func(u *use) bool { return u.token > d.token })
	if first < 0 {
		return
	}
	for _, u := range e.undeclared[first:] {
		p.Replace(u.token, p.Text(d.token))
	}
	p.Before(e.undeclared[first].top, p.redeclaration(d))
	p.note(e.undeclared[first].token, "%s is still declared by the block at line %s", d.name, fmt.Sprint(p.tokens[d.token].Line))
	e.undeclared = e.undeclared[:first]
}

// declareImplicitly is for a function that is called before it is declared, and so returns an int.
// Today's compilers refuse that if it later turns out to be static, or to have another type.
func (p *parser) declareImplicitly(e *entity, main *declaration) {
	isFunction := (main != nil && main.typ.is(function)) || slices.ContainsFunc(e.undeclared, func(u *use) bool { return u.isCall })
	if len(e.undeclared) == 0 || !isFunction || strings.HasPrefix(e.name, "__") {
		return
	}
	result := "int"
	if wide := wideResults[e.name]; wide != "" && p.WidePointers && e.ownDefinition() == nil {
		result = wide
	}
	implicit := &declaration{typ: cType{kind: function}.from(intType)}
	isPlain := result == "int" && !e.hasFreedCalls && !slices.ContainsFunc(e.undeclared, func(u *use) bool { return !u.isCall })
	if isPlain && (main == nil || (main.storage != "static" && e.fits(implicit, main))) {
		return
	}
	name := e.name + "__undeclared"
	p.Before(0, ctext.Fill("extern %s %s()%s; ", result, name, label(e.name)))
	for _, u := range e.undeclared {
		p.Replace(u.token, name)
	}
	p.note(e.undeclared[0].token, "%s is used here as an undeclared function that returns %s", e.name, result)
}
