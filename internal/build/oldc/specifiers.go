package oldc

import (
	"maps"
	"strings"
)

// specifiers are the part of a declaration that all its names share.
type specifiers struct {
	span
	typ          *cType
	storage      string
	storageToken int
	hasType      bool // without which it is an int
}

// startsType reports whether the token at i can start a declaration or a type's name.
func (p *parser) startsType(i int) bool {
	switch keywords[p.text(i)] {
	case notKeyword:
		d := p.lookUp(p.text(i), i < len(p.tokens) && p.isSystem(i))
		return d != nil && d.storage == "typedef"
	case asmWord, otherWord:
		return false
	}
	return true
}

func (p *parser) specifiers() specifiers {
	p.descend()
	defer p.ascend()
	s := specifiers{span: span{from: p.at}, storageToken: -1}
	var words []string
	var added qualifiers
	for p.startsType(p.at) && (!s.hasType || !p.atName()) {
		switch word := p.peek(); keywords[word] {
		case storageWord:
			s.storage, s.storageToken = word, p.next()
		case qualifierWord:
			added |= qualifierOf(p.text(p.next()))
		case attributeWord:
			p.skipAttributes()
		case basicWord:
			words, s.hasType = append(words, strings.Trim(p.text(p.next()), "_")), true
		default:
			s.typ, s.hasType = p.namedType(), s.hasType || word != "_Atomic" || p.text(p.at-1) == ")"
		}
	}
	s.to = p.at
	if len(words) > 0 || !s.hasType {
		s.typ = basicType(words)
	}
	if added != 0 && s.typ != nil {
		qualified := *s.typ
		qualified.qualifiers |= added
		s.typ = &qualified
	}
	p.forgetRegister(s)
	return s
}

func qualifierOf(word string) qualifiers {
	switch strings.Trim(word, "_") {
	case "const":
		return isConst
	case "volatile":
		return isVolatile
	}
	return 0
}

func (p *parser) namedType() *cType {
	switch {
	case p.atName():
		_, d := p.useName()
		return d.typ
	case p.peek() == "enum":
		return p.enumeration()
	case keywords[p.peek()] == tagWord:
		return &cType{kind: structure, record: p.structure()}
	}
	p.next()
	if !p.accept("(") {
		return nil
	}
	defer p.accept(")")
	return p.typeOrExpression().typ
}

func (p *parser) enumeration() *cType {
	p.next()
	p.skipAttributes()
	if p.atName() {
		p.next()
	}
	if p.accept("{") {
		p.until("}", func() {
			if p.atName() {
				p.declare(&declaration{token: p.next(), typ: intType, storage: "enum"})
				p.skipAttributes()
			}
			if p.accept("=") {
				p.assignment()
			}
		})
	}
	return &cType{name: "enum"}
}

func (p *parser) structure() *record {
	keyword := p.next()
	p.skipAttributes()
	r := &record{isSystem: p.isSystem(keyword)}
	if p.atName() {
		r = p.taggedRecord(p.next())
	}
	if !p.accept("{") {
		return r
	}
	members := map[string]*cType{}
	p.until("}", func() { p.members(members) })
	r.keyword, r.members, r.end, r.isSystem = keyword, members, p.at, p.isSystem(keyword)
	isUnnamedMember := r.tag == "" && p.peek() == ";" && keyword != p.top
	if len(p.blocks) == 0 && !isUnnamedMember {
		for name := range members {
			p.owners[name] = r
		}
	}
	return r
}

// taggedRecord returns the record that a tag means, which is a new one if it is about to be defined.
func (p *parser) taggedRecord(token int) *record {
	tag, isSystem, isDefinition := p.text(token), p.isSystem(token), p.peek() == "{"
	r := p.lookUpTag(tag, isSystem)
	if isDefinition && len(p.blocks) > 0 {
		r = p.innermost(isSystem).tags[tag]
	}
	if r == nil || (isDefinition && r.members != nil) {
		earlier := r
		r = &record{tag: tag, isSystem: isSystem}
		p.innermost(isSystem).tags[tag] = r
		if earlier != nil && earlier.isSystem != isSystem {
			p.noteTagClash(earlier, r)
		}
	}
	r.tagUses = append(r.tagUses, token)
	return r
}

// members reads one declaration inside a structure.
func (p *parser) members(into map[string]*cType) {
	p.accept("__extension__")
	s := p.specifiers()
	if p.peek() == ";" && s.typ.is(structure) && s.typ.record.tag == "" && len(s.typ.record.members) <= maxDepth {
		maps.Copy(into, s.typ.record.members)
	}
	for {
		if d := p.declarator(s.typ); d.name >= 0 {
			into[p.text(d.name)] = d.typ
		}
		if p.accept(":") {
			p.assignment()
		}
		p.skipAttributes()
		if !p.accept(",") {
			break
		}
	}
	p.endMembers()
	p.accept(";")
}
