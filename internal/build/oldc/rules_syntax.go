package oldc

// The parser calls these rules as it comes to their places.

import (
	"fmt"
	"slices"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// forgetRegister lets the program, and the other rules, take any variable's address. It also
// keeps a variable's value across longjmp, as the VAX did.
func (p *parser) forgetRegister(s specifiers) {
	if s.storage == "register" && !p.isSystem(s.storageToken) {
		p.dropStorage(s)
	}
}

func (p *parser) dropStorage(s specifiers) {
	if s.hasType {
		p.Replace(s.storageToken, "")
	} else {
		p.Replace(s.storageToken, "int")
	}
}

// unstaticLocalFunction takes "static f();" or "auto char *s, *f();" in a block. Where the
// specifiers are shared with variables that must stay static, the function is declared apart.
func (p *parser) unstaticLocalFunction(d *declaration, s specifiers) {
	if (d.storage != "static" && d.storage != "auto") || !d.typ.is(function) || len(p.blocks) == 0 {
		return
	}
	if d.storage == "auto" {
		p.dropStorage(s)
	} else {
		typ := p.spelling(span{s.from, s.storageToken}) + " " + p.spelling(span{s.storageToken + 1, s.to})
		p.Before(d.declarator.from, fmt.Sprintf("*__unused_%d; extern %s ", d.token, typ))
		if p.peek() == "," {
			p.Replace(p.at, "; static "+typ+" ")
		}
	}
	d.storage = "extern"
	p.note(d.token, "%s is declared %s inside a function", p.text(d.token), s.storage)
}

// dropParameterNames takes "int f(a, b);", which is no definition.
func (p *parser) dropParameterNames(list parameterList) {
	if len(list.names) > 0 && list.to-list.from == 2*len(list.names)+1 && !p.isSystem(list.from) {
		p.remove(span{list.from + 1, list.to - 1})
		p.note(list.from, "the names of the parameters are dropped from a declaration")
	}
}

// supplyEqualsSign takes "int x 5;" and "int a[] {1, 2};".
func (p *parser) supplyEqualsSign(d *declaration) bool {
	next := p.tokens[p.at]
	startsValue := next.Kind == ctext.Number || next.Kind == ctext.String || next.Kind == ctext.Char ||
		slices.Contains([]string{"{", "-", "&", "~", "sizeof"}, next.Text) || (p.atName() && p.lookUp(next.Text, false) != nil && !p.startsType(p.at))
	if !startsValue || d.typ.is(function) || d.storage == "typedef" || d.isSystem {
		return false
	}
	p.Before(p.at, "= ")
	p.note(d.token, "%s has an initializer without =", d.name)
	return true
}

// endMembers takes a last member that has no semicolon.
func (p *parser) endMembers() {
	if p.peek() == "}" && p.text(p.at-1) != ";" && p.text(p.at-1) != "{" {
		p.Before(p.at, ";")
	}
}

// completeLabel takes a label at the end of a block.
func (p *parser) completeLabel() {
	if p.peek() == "}" {
		p.Before(p.at, ";")
	}
}

// nestBodyThatHidesParameter takes a variable with the name of one of the function's parameters.
func (p *parser) nestBodyThatHidesParameter(body span) {
	for _, parameter := range p.function.oldParameters {
		if local := p.innermost(false).names[parameter.name]; local != nil {
			p.enclose(body, "{", "}")
			p.note(local.token, "%s hides a parameter", local.name)
			return
		}
	}
}

// switchOnPointer is given what a switch chooses by, or the value of a case.
func (p *parser) switchOnPointer(value operand) {
	if value.typ.is(pointer) {
		p.enclose(value.span, "(long)(", ")")
		p.note(value.from, "a switch chooses by a pointer")
	}
}

// giveMainAStatus is called after "return". Without a value, main would end with any status.
func (p *parser) giveMainAStatus() {
	if p.peek() == ";" && p.function != nil && p.function.name == "main" && !p.function.typ.of.isVoid() {
		p.Before(p.at, " 0")
	}
}

// assignThroughCast takes "((int *)p)++" and "(char *)p = q".
func (p *parser) assignThroughCast(target operand) {
	if c := target.cast; c != nil && c.value.to > c.value.from {
		p.Before(c.typeName.from, "(*(__typeof__")
		p.enclose(c.value, "*)&(", "))")
		p.note(c.typeName.from, "a cast is assigned to")
	}
}

// memberPrefix starts the name of a function, in our headers, that gives the address of a member
// which the system's structure no longer has.
const memberPrefix = "__ttykit_member_"

// strangeMember is called for a member that its holder lacks. A member was once only an offset
// and a type, and could be applied to anything. It returns the member's type.
func (p *parser) strangeMember(of operand, holder *cType, op int) *cType {
	name, address := p.text(op+1), ""
	if p.text(op) == "." {
		address = "&"
	}
	isSystems := holder.is(structure) && holder.record.isSystem
	if supplier := p.lookUp(memberPrefix+name, true); supplier != nil && isSystems {
		p.enclose(of.span, "(*"+supplier.name+"("+address, "))")
		p.remove(span{op, op + 2})
		p.note(op, "the member %s comes from the old C library", name)
		return supplier.typ.result().target()
	}
	owner := p.owners[name]
	if owner == nil || (owner.isSystem && isSystems) {
		return nil
	}
	if owner.tag == "" {
		owner.tag = fmt.Sprint("__unnamed_", owner.keyword)
		p.After(owner.keyword, " "+owner.tag)
	}
	p.enclose(of.span, ctext.Fill("((%s %s *)%s(", p.text(owner.keyword), owner.tag, address), "))")
	p.Replace(op, "->")
	p.note(op, "%s is a member of another structure", name)
	return owner.members[name]
}

// afterInitializer is given the tokens after "=".
func (p *parser) afterInitializer(d *declaration, value span) {
	if !d.isSystem && value.to == value.from+1 && d.typ.is(pointer) {
		p.separateString(value.from)
	}
	p.markStreams(d, value)
	first := p.tokens[value.from]
	if (d.typ.is(array) || d.typ.is(structure)) && (first.Kind == ctext.Number || first.Kind == ctext.Char || first.Text == "-") {
		p.enclose(value, "{", "}")
		p.note(d.token, "the initializer of %s has no braces", d.name)
	}
}

// separateString gives a pointer a string of its own to write to. Today's compilers keep one copy
// of equal strings.
func (p *parser) separateString(i int) {
	if copies := p.stringTexts[p.text(i)]; copies > 1 && p.tokens[i].Kind == ctext.String {
		p.After(i, fmt.Sprintf(` "\0" "%d"`, copies))
	}
}

// afterDeclaration is called after the semicolon.
func (p *parser) afterDeclaration(declared []*declaration) {
	for _, d := range declared {
		if d.isSystem {
			return
		}
		p.setStreamsAtStart(d)
		if isEarly := p.noteEarlyArray(d); !isEarly {
			p.noteReference(d)
		}
	}
}

// markStreams takes stdin and its kin in a static variable's initializer. They were constants, and
// are now variables. The address of each holds its place, until setStreamsAtStart has done its work.
func (p *parser) markStreams(d *declaration, value span) {
	if d.isSystem || (!d.isAtFileScope && d.storage != "static") {
		return
	}
	for i := value.from; i < value.to; i++ {
		if slices.Contains([]string{"stdin", "stdout", "stderr"}, p.text(i)) && p.text(i-1) != "&" && p.text(i-1) != "." {
			p.Replace(i, "(void *)&"+p.text(i))
			p.note(i, "%s gets %s when the program runs", d.name, p.text(i))
			d.hasStreams = true
		}
	}
}

func (p *parser) setStreamsAtStart(d *declaration) {
	if !d.hasStreams {
		return
	}
	for _, part := range [...]span{d.specifiers, d.declarator} {
		for i := part.from; i < part.to; i++ {
			if p.text(i) == "const" { // which would let the compiler use the initializer
				p.Replace(i, "")
			}
		}
	}
	if d.isAtFileScope {
		p.After(p.at-1, ctext.Fill(" static __attribute__((__constructor__)) void __set_%s(void)", d.name))
	}
	p.After(p.at-1, ctext.Fill(" { extern void __ttykit_set_streams(const void *, int); __ttykit_set_streams(&%s, sizeof %s); }", d.name, d.name))
}
