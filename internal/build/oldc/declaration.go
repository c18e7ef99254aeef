package oldc

import "github.com/ttykit/ttykit/internal/build/ctext"

// A functionBody is what the rules need to know of a function that the program defines.
type functionBody struct {
	*declaration
	list    span // of the parameters, with its brackets
	body    span
	hasType bool // it is not an int by default
	// last is its last statement, if that is an expression.
	last operand
	// returned has what each return statement gives.
	returned []operand
}

// declaration reads one, with a function's body if it has that.
func (p *parser) declaration() {
	for p.accept("__extension__") {
	}
	if p.peek() == "_Static_assert" || keywords[p.peek()] == asmWord {
		p.statement()
		return
	}
	s := p.specifiers()
	var declared []*declaration
	for {
		part := p.declarator(s.typ)
		if part.name < 0 {
			break
		}
		d := p.declareName(s, part)
		if d.typ.is(function) && p.startsBody(part.parameters) {
			p.functionBody(d, part.parameters, s.hasType)
			return
		}
		p.dropParameterNames(part.parameters)
		p.initializerOf(d)
		declared = append(declared, d)
		if !p.accept(",") {
			break
		}
	}
	if p.accept(";") {
		p.afterDeclaration(declared)
	}
}

func (p *parser) declareName(s specifiers, part declarator) *declaration {
	d := &declaration{token: part.name, typ: part.typ, storage: s.storage, specifiers: s.span, declarator: part.span}
	p.unstaticLocalFunction(d, s)
	p.declare(d)
	d.label = span{p.at, p.at}
	if keywords[p.peek()] == asmWord {
		p.next()
		p.skipBrackets()
		d.label.to = p.at
	}
	p.skipAttributes()
	return d
}

func (p *parser) startsBody(list parameterList) bool {
	return p.peek() == "{" || (len(list.names) > 0 && p.startsType(p.at))
}

func (p *parser) initializerOf(d *declaration) {
	if !p.accept("=") && !p.supplyEqualsSign(d) {
		return
	}
	from := p.at
	p.initializer()
	d.hasValue = true
	p.afterInitializer(d, span{from, p.at})
}

func (p *parser) initializer() {
	p.descend()
	defer p.ascend()
	if !p.accept("{") {
		p.assignment()
		return
	}
	p.until("}", func() {
		if p.accept(".") || (p.tokens[p.at].Kind == ctext.Name && p.text(p.at+1) == ":") { // a member is named
			p.next()
		}
		p.initializer()
	})
}

func (p *parser) functionBody(d *declaration, list parameterList, hasType bool) {
	p.descend()
	defer p.ascend()
	outer := p.function
	p.function, d.hasValue = d, true
	p.enter()
	defer func() {
		p.leave()
		p.function = outer
	}()
	if d.typ.prototype != nil && list.scope.names != nil {
		p.blocks[len(p.blocks)-1] = list.scope
	}
	for _, token := range list.names {
		parameter := &declaration{token: token, typ: intType}
		p.declare(parameter)
		d.oldParameters = append(d.oldParameters, parameter)
	}
	for p.startsType(p.at) {
		p.oldParameterTypes()
	}
	if p.peek() != "{" {
		return
	}
	f := functionBody{declaration: d, list: list.span, body: span{from: p.at}, hasType: hasType}
	p.returned = nil
	f.last = p.block()
	f.body.to, f.returned = p.at, p.returned
	if !d.isSystem {
		p.functions = append(p.functions, f)
	}
}

// oldParameterTypes reads one of the declarations between a function's brackets and its body.
func (p *parser) oldParameterTypes() {
	s := p.specifiers()
	for {
		part := p.declarator(s.typ)
		if parameter := p.innermost(false).names[p.text(part.name)]; parameter != nil {
			parameter.typ = part.typ.asParameter()
		}
		if !p.accept(",") {
			break
		}
	}
	p.accept(";")
}
