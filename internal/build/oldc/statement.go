package oldc

// block reads from "{" to "}". It returns the last statement's value, if that is an expression.
func (p *parser) block() (last operand) {
	open := p.next()
	isBody := p.function != nil && len(p.blocks) == 1
	p.enter()
	p.until("}", func() { last = p.statement() })
	if isBody {
		p.nestBodyThatHidesParameter(span{open, p.at})
	}
	p.leave()
	return last
}

// statement also reads a declaration. It leaves the statement after an if, a loop or a label
// to be read as the next, since the rules need no more than the blocks.
func (p *parser) statement() (value operand) {
	p.descend()
	defer p.ascend()
	for p.accept("__extension__") {
	}
	switch word := p.peek(); {
	case word == "{":
		p.block()
	case word == "case", word == "default", p.atName() && p.text(p.at+1) == ":":
		p.label()
	case p.startsType(p.at):
		p.declaration()
	case word == "for":
		p.forLoop()
	case word == "if", word == "while", word == "switch", word == "_Static_assert", keywords[word] == asmWord:
		p.headOfStatement()
	case word == "goto":
		p.next()
		if p.atName() {
			p.next()
		}
	case word == "return":
		p.next()
		p.giveMainAStatus()
		p.returned = append(p.returned, p.expression())
		p.accept(";")
	default:
		return p.expressionStatement()
	}
	return operand{}
}

func (p *parser) label() {
	if p.accept("case") {
		p.switchOnPointer(p.assignment())
	} else {
		p.next()
	}
	if p.accept(":") {
		p.completeLabel()
	}
}

func (p *parser) headOfStatement() {
	keyword := p.next()
	if keywords[p.text(keyword)] == asmWord {
		p.warnOfAssembly(keyword)
	}
	for keywords[p.peek()] == qualifierWord || p.peek() == "goto" {
		p.next()
	}
	if p.accept("(") {
		p.until(")", func() {
			value := p.expression()
			if p.text(keyword) == "switch" {
				p.switchOnPointer(value)
			}
		})
	}
}

// forLoop needs a scope only if it declares something. That then lasts to the end of a body in
// braces, and otherwise to the end of the block round the loop.
func (p *parser) forLoop() {
	p.next()
	if !p.accept("(") {
		return
	}
	p.enter()
	if p.startsType(p.at) {
		p.declaration()
	}
	p.until(")", func() { p.expression() })
	if p.peek() == "{" {
		p.block()
		p.leave()
		return
	}
	declared := p.innermost(false).names
	p.leave()
	for name, d := range declared {
		p.innermost(false).names[name] = d
	}
}

func (p *parser) expressionStatement() operand {
	value := p.expression()
	if value.call != nil {
		value.call.isWanted = false
	}
	if !p.accept(";") {
		return operand{}
	}
	return value
}
