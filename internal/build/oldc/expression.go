package oldc

import (
	"slices"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// An operand is an expression that has been read.
type operand struct {
	span
	typ *cType
	// named and call are set if it is no more than a name, or the call of a name.
	named *declaration
	call  *use
	// cast is set if it is a cast, perhaps in brackets.
	cast *cast
}

type cast struct{ typeName, value span }

func (p *parser) typeOrExpression() operand {
	if from := p.at; p.startsType(from) {
		typ := p.declarator(p.specifiers().typ).typ
		return operand{span: span{from, p.at}, typ: typ}
	}
	return p.expression()
}

func (p *parser) expression() operand {
	value := p.assignment()
	for p.accept(",") {
		value = operand{span: span{value.from, 0}, typ: p.assignment().typ}
		value.to = p.at
	}
	return value
}

var (
	arithmetic  = []string{"+", "-", "*", "/", "%"}
	assignments = []string{"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}
	otherBinary = []string{"<<", ">>", "<", ">", "<=", ">=", "==", "!=", "&", "|", "^", "&&", "||", "?"}
)

// assignment reads operands and the operators between them, without regard to precedence. It
// knows the type of an assignment, and of arithmetic on one pointer.
func (p *parser) assignment() operand {
	p.descend()
	defer p.ascend()
	left := p.unary()
	whole, isSettled := left, false
	for op := p.peek(); left.to > left.from && p.tokens[p.at].Kind == ctext.Mark; op = p.peek() {
		assigns := slices.Contains(assignments, op)
		if !assigns && !slices.Contains(arithmetic, op) && !slices.Contains(otherBinary, op) {
			break
		}
		p.next()
		if assigns {
			p.assignThroughCast(left)
		}
		if op == "?" {
			p.expression()
			p.accept(":")
		}
		left = p.unary()
		switch {
		case isSettled:
		case assigns:
			isSettled = true
		case !slices.Contains(arithmetic, op), whole.typ.target() != nil && left.typ.target() != nil, left.typ == nil:
			whole.typ, isSettled = nil, true
		case left.typ.target() != nil:
			whole.typ = left.typ
		}
		whole = operand{span: span{whole.from, p.at}, typ: whole.typ}
	}
	return whole
}

func (p *parser) unary() operand {
	p.descend()
	defer p.ascend()
	from := p.at
	var typ *cType
	switch op := p.peek(); op {
	case "*", "&", "++", "--", "+", "-", "!", "~", "__extension__":
		p.next()
		typ = p.applyPrefix(op, p.unary())
	case "sizeof", "_Alignof", "__alignof", "__alignof__":
		p.next()
		if p.peek() == "(" && p.startsType(p.at+1) {
			p.brackets()
		} else {
			p.unary()
		}
		typ = intType
	case "(":
		if p.startsType(p.at + 1) {
			return p.castOrLiteral()
		}
		return p.postfix(p.brackets())
	default:
		return p.postfix(p.primary())
	}
	return operand{span: span{from, p.at}, typ: typ}
}

func (p *parser) applyPrefix(op string, to operand) *cType {
	switch op {
	case "*":
		p.readThrough(to, to.from-2)
		return to.typ.target()
	case "&":
		if to.named != nil {
			to.named.isAddressTaken = true
		}
		return pointerTo(to.typ)
	case "++", "--":
		p.assignThroughCast(to)
	case "!":
		return intType
	}
	return to.typ
}

// brackets reads round brackets, with a type, an expression or GNU's block in them.
func (p *parser) brackets() (inner operand) {
	from := p.next()
	if p.peek() == "{" {
		p.block()
	} else {
		inner = p.typeOrExpression()
	}
	p.accept(")")
	inner.span = span{from, p.at}
	return inner
}

func (p *parser) castOrLiteral() operand {
	name := p.brackets()
	if p.peek() == "{" {
		p.initializer()
		return p.postfix(operand{span: span{name.from, p.at}, typ: name.typ})
	}
	value := p.unary()
	if name.typ.isVoid() && value.call != nil {
		value.call.isWanted = false
	}
	return operand{span: span{name.from, p.at}, typ: name.typ, cast: &cast{name.span, value.span}}
}

func (p *parser) primary() (value operand) {
	value.from = p.at
	switch kind := p.tokens[p.at].Kind; {
	case p.peek() == "__builtin_offsetof":
		p.next()
		p.offsetOf()
	case p.peek() == "_Generic":
		p.next()
	case p.atName():
		p.name(&value)
	case kind == ctext.String:
		for p.tokens[p.at].Kind == ctext.String {
			p.stringTexts[p.text(p.next())]++
		}
		value.typ = pointerTo(basicType([]string{"char"}))
	case kind == ctext.Number, kind == ctext.Char:
		p.next()
		value.typ = intType
	}
	value.to = p.at
	return value
}

func (p *parser) name(value *operand) {
	use, d := p.useName()
	if d != nil {
		value.typ, value.named = d.typ, d
	}
	if p.peek() == "(" {
		use.isCall, use.isWanted, use.arguments = true, true, p.arguments()
		value.typ, value.named, value.call = value.typ.result(), nil, use
	}
}

// offsetOf keeps the member from being taken for a variable.
func (p *parser) offsetOf() {
	if p.accept("(") {
		p.typeOrExpression()
		p.until(")", func() {
			if p.accept("[") {
				p.expression()
			}
		})
	}
}

// arguments returns how many there are. Those of a built-in function may be types.
func (p *parser) arguments() (count int) {
	p.descend()
	defer p.ascend()
	strings := stringArguments[p.text(p.next()-1)]
	p.until(")", func() {
		switch {
		case p.accept(","):
		case p.startsType(p.at):
			p.typeOrExpression()
		default:
			value := p.assignment()
			if slices.Contains(strings, count) {
				p.readNullAsEmpty(value)
			}
			count++
		}
	})
	return count
}

func (p *parser) postfix(value operand) operand {
	for value.to > value.from {
		typ := value.typ
		switch p.peek() {
		case "(":
			p.arguments()
			typ = typ.result()
		case "[":
			isFirst := p.text(p.next()+1) == "0"
			p.until("]", func() { p.expression() })
			if isFirst {
				p.readThrough(value, value.from-1)
			}
			typ = typ.target()
		case ".", "->":
			typ = p.member(value)
		case "++", "--":
			p.next()
			p.assignThroughCast(value)
		default:
			return value
		}
		value = operand{span: span{value.from, p.at}, typ: typ}
	}
	return value
}

// member reads "." or "->" and the name after it.
func (p *parser) member(of operand) *cType {
	op := p.next()
	if !p.atName() {
		return nil
	}
	name, holder := p.next(), of.typ
	if p.text(op) == "->" && holder.target() != nil {
		holder = holder.target()
	}
	if holder.is(structure) {
		if typ, found := holder.record.members[p.text(name)]; found {
			return typ
		}
	}
	if holder == nil || p.isSystem(op) {
		return nil
	}
	return p.strangeMember(of, holder, op)
}
