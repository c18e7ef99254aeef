package oldc

import "slices"

// A declarator is the part of a declaration that belongs to one name.
type declarator struct {
	span
	name int // its token, or -1
	typ  *cType
	// parameters are those of the function that it declares, if it does.
	parameters parameterList
}

type parameterList struct {
	span // with the brackets
	// names are the tokens of an old list, which has no types. A prototype has a scope instead.
	names []int
	scope scope
}

func (p *parser) declarator(base *cType) declarator {
	d := declarator{span: span{from: p.at}, name: -1, typ: base}
	for _, step := range p.derivations(&d) {
		d.typ = step.from(d.typ)
	}
	d.to = p.at
	return d
}

// derivations returns the steps from the specifiers' type to the name's.
func (p *parser) derivations(d *declarator) (steps []cType) {
	p.descend()
	defer p.ascend()
	p.skipAttributes()
	for ; p.peek() == "*" || keywords[p.peek()] == qualifierWord; p.skipAttributes() {
		if word := p.text(p.next()); word == "*" {
			steps = append(steps, cType{kind: pointer})
		} else if len(steps) > 0 {
			steps[len(steps)-1].qualifiers |= qualifierOf(word)
		}
	}
	var inner, suffixes []cType
	if p.atName() {
		d.name = p.next()
	} else if p.peek() == "(" && p.text(p.at+1) != ")" && !p.startsType(p.at+1) {
		p.next()
		inner = p.derivations(d)
		p.accept(")")
	}
	for p.peek() == "[" || p.peek() == "(" {
		if p.peek() == "[" {
			suffixes = append(suffixes, cType{kind: array, name: p.arrayLength()})
			continue
		}
		list, prototype := p.parameterList()
		if len(inner)+len(suffixes) == 0 {
			d.parameters = list
		}
		suffixes = append(suffixes, cType{kind: function, prototype: prototype})
	}
	slices.Reverse(suffixes)
	return slices.Concat(steps, suffixes, inner)
}

// arrayLength returns the start of the length as it is written, which is enough to tell two apart.
func (p *parser) arrayLength() string {
	from := p.next() + 1
	p.until("]", func() { p.expression() })
	return p.spelling(span{from, min(p.at-1, from+16)})
}

func (p *parser) parameterList() (list parameterList, proto *prototype) {
	list.from = p.next()
	if !p.startsType(p.at) {
		p.until(")", func() {
			if p.atName() {
				list.names = append(list.names, p.next())
			}
		})
		list.to = p.at
		return list, nil
	}
	p.enter()
	defer p.leave()
	proto = new(prototype)
	p.until(")", func() {
		if p.accept("...") {
			proto.isVariadic = true
		} else if !p.accept(",") {
			p.parameter(proto)
		}
	})
	list.to, list.scope = p.at, p.innermost(false)
	return list, proto
}

func (p *parser) parameter(of *prototype) {
	d := p.declarator(p.specifiers().typ)
	p.skipAttributes()
	if d.name >= 0 {
		p.declare(&declaration{token: d.name, typ: d.typ.asParameter()})
	}
	if !d.typ.isVoid() {
		of.parameters = append(of.parameters, d.typ.asParameter())
	}
}
