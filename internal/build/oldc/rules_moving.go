package oldc

// These rules declare a name again, in another place or in another way.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// libraryVariables were defined in the C library, and programs declared them without extern.
var libraryVariables = []string{"environ", "sys_nerr", "sys_errlist", "sys_siglist"}

// noteReference is for "char end[];" or "char **environ;" outside a function. Those only referred to
// what was defined elsewhere. It is called after the semicolon.
func (p *parser) noteReference(d *declaration) {
	isReference := (d.typ.is(array) && d.typ.name == "") || slices.Contains(libraryVariables, d.name)
	if isReference && d.isAtFileScope && d.storage == "" && !d.hasValue && !strings.Contains(p.spelling(d.specifiers), "{") {
		d.storage = "extern"
		p.references = append(p.references, reference{d, p.at - 1})
	}
}

type reference struct {
	*declaration
	semicolon int
}

func (p *parser) makeReference(r reference) {
	p.After(r.semicolon, " "+p.withdraw(r.declaration))
	p.note(r.token, "%s is defined elsewhere", r.name)
}

// An earlyArray is "extern struct thing table[];", or such a typedef, before the structure's definition.
type earlyArray struct {
	*declaration
	of *record
}

// noteEarlyArray reports whether d is one.
func (p *parser) noteEarlyArray(d *declaration) bool {
	element := d.typ
	for element.is(array) {
		element = element.of
	}
	isEarly := d.storage != "static" && d.typ.is(array) && element.is(structure) && element.record.members == nil
	if isEarly {
		p.earlyArrays = append(p.earlyArrays, earlyArray{d, element.record})
	}
	return isEarly
}

// postponeArray declares the array again where it is first used. By then its structure is known,
// or only its address is wanted.
func (p *parser) postponeArray(a earlyArray) {
	again := p.withdraw(a.declaration)
	p.note(a.token, "the array %s is declared before its structure", a.name)
	if len(a.uses) == 0 {
		return
	}
	if a.storage != "typedef" && (a.of.members == nil || a.of.end > a.uses[0].top) {
		again = ctext.Fill("extern char __start_of_%s[]%s; ", a.name, label(a.name))
		for _, u := range a.uses {
			p.Replace(u.token, ctext.Fill("((struct %s *)__start_of_%s)", a.of.tag, a.name))
		}
	}
	p.Before(a.uses[0].top, again)
}

// withdraw leaves an unused pointer in the place of d, and returns its redeclaration.
func (p *parser) withdraw(d *declaration) string {
	again := p.redeclaration(d)
	for i := d.declarator.from; i < d.declarator.to; i++ {
		p.Reset(i)
	}
	p.remove(d.declarator)
	p.Replace(d.token, fmt.Sprint("*__unused_", d.token))
	return again
}

// redeclaration returns d as a declaration that can stand outside any function.
func (p *parser) redeclaration(d *declaration) string {
	words := slices.DeleteFunc(strings.Fields(p.spelling(d.specifiers)), func(word string) bool { return keywords[word] == storageWord })
	storage, symbol := "extern", ""
	if d.storage == "typedef" {
		storage = d.storage
	} else if p.Text(d.token) != d.name {
		symbol = label(d.name)
	}
	return ctext.Fill("%s %s %s%s; ", storage, strings.Join(words, " "), p.spelling(d.declarator), symbol)
}
