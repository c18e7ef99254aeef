package oldc

import "github.com/ttykit/ttykit/internal/build/ctext"

// A parser follows the declarations, statements and expressions of a unit. It finds no errors: it
// passes over what it does not understand, and leaves that to the compiler. It never goes back,
// and each of its loops takes a token, so its time grows only as the input does.
type parser struct {
	*unit
	scopes
	Options
	at    int
	top   int // the first token of the present outermost declaration
	depth int
	// tooDeep says that it has given up.
	tooDeep bool

	entities map[string]*entity
	order    []*entity // as they first appeared
	// owners gives the latest structure at file scope that has each member.
	owners map[string]*record
	// function is the one whose body is being read, or nil.
	function *declaration
	returned []operand // by that function so far
	findings
}

// findings are the places that a rule can judge only when the whole file has been read.
type findings struct {
	functions []functionBody
	// tagClashes are the system's structures whose tags the program has defined too.
	tagClashes []*record
	// earlyArrays are declared before the structure that they hold.
	earlyArrays []earlyArray
	references  []reference
	// stringTexts counts the string constants by their text.
	stringTexts map[string]int
}

func parse(u *unit, o Options) *parser {
	p := &parser{unit: u, Options: o, scopes: scopes{system: newScope(), file: newScope()}, entities: map[string]*entity{}, owners: map[string]*record{}}
	p.stringTexts = map[string]int{}
	for _, name := range builtInTypes {
		p.system.names[name] = &declaration{name: name, storage: "typedef", typ: &cType{name: name}}
	}
	p.until("", func() {
		p.top = p.at
		p.declaration()
	})
	return p
}

func (p *parser) peek() string { return p.tokens[p.at].Text }

func (p *parser) atEnd() bool { return p.at == len(p.tokens)-1 }

func (p *parser) atName() bool {
	return p.tokens[p.at].Kind == ctext.Name && keywords[p.peek()] == notKeyword
}

// next takes a token, and returns its index.
func (p *parser) next() int {
	taken := p.at
	if !p.atEnd() {
		p.at++
	}
	return taken
}

func (p *parser) accept(text string) bool {
	found := p.peek() == text
	if found {
		p.next()
	}
	return found
}

// until calls item until it can take the closing token.
func (p *parser) until(closing string, item func()) {
	for !p.atEnd() && !p.accept(closing) {
		before := p.at
		item()
		if p.at == before {
			p.next()
		}
	}
}

// descend is called by all that can nest, and ascend when that is over.
func (p *parser) descend() {
	p.depth++
	if p.depth > 4*maxDepth {
		p.at, p.tooDeep = len(p.tokens)-1, true
	}
}

func (p *parser) ascend() { p.depth-- }

// skipBrackets passes over round brackets and all in them, if they come next.
func (p *parser) skipBrackets() {
	for open := 0; !p.atEnd() && (open > 0 || p.peek() == "("); {
		switch p.text(p.next()) {
		case "(":
			open++
		case ")":
			open--
			if open == 0 {
				return
			}
		}
	}
}

func (p *parser) skipAttributes() {
	for keywords[p.peek()] == attributeWord {
		p.next()
		p.skipBrackets()
	}
}

func (p *parser) entity(name string) *entity {
	if p.entities[name] == nil {
		p.entities[name] = &entity{name: name}
		p.order = append(p.order, p.entities[name])
	}
	return p.entities[name]
}

// declare brings a declaration into scope.
func (p *parser) declare(d *declaration) {
	d.name, d.isSystem, d.isAtFileScope, d.blocks = p.text(d.token), p.isSystem(d.token), len(p.blocks) == 0, len(p.blocks)
	p.innermost(d.isSystem).names[d.name] = d
	if d.isAtFileScope || d.isLinked() {
		e := p.entity(d.name)
		e.declarations = append(e.declarations, d)
	}
}

// useName takes a name, and returns its declaration if one is in scope.
func (p *parser) useName() (*use, *declaration) {
	u := &use{token: p.next(), top: p.top}
	d := p.lookUp(p.text(u.token), p.isSystem(u.token))
	if d != nil {
		d.uses = append(d.uses, u)
	} else if !p.isSystem(u.token) {
		e := p.entity(p.text(u.token))
		e.undeclared = append(e.undeclared, u)
	}
	return u, d
}

type keywordClass uint8

const (
	notKeyword keywordClass = iota
	storageWord
	qualifierWord
	basicWord
	tagWord
	typeofWord
	attributeWord
	asmWord
	otherWord
)

var keywords = func() map[string]keywordClass {
	all := map[string]keywordClass{}
	for class, words := range map[keywordClass][]string{
		storageWord: {"typedef", "extern", "static", "auto", "register"},
		qualifierWord: {
			"const", "__const", "__const__", "volatile", "__volatile", "__volatile__", "restrict", "__restrict", "__restrict__",
			"inline", "__inline", "__inline__", "_Noreturn", "__thread", "_Thread_local", "_Nullable", "_Nonnull",
		},
		basicWord: {
			"void", "char", "short", "int", "long", "float", "double", "signed", "__signed", "__signed__", "unsigned",
			"_Bool", "_Complex", "__complex__", "__int128", "__auto_type",
		},
		tagWord:       {"struct", "union", "enum"},
		typeofWord:    {"typeof", "__typeof", "__typeof__", "_Atomic"},
		attributeWord: {"__attribute__", "__attribute", "_Alignas"},
		asmWord:       {"asm", "__asm", "__asm__"},
		otherWord: {
			"if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return", "goto",
			"sizeof", "_Alignof", "__alignof", "__alignof__", "__extension__", "_Generic", "_Static_assert", "__builtin_offsetof",
		},
	} {
		for _, word := range words {
			all[word] = class
		}
	}
	return all
}()

// builtInTypes are keywords in some compilers, and are defined by the system's headers in others.
var builtInTypes = [...]string{
	"__builtin_va_list", "_Float16", "_Float32", "_Float64", "_Float128", "_Float32x", "_Float64x", "__float128", "__int128_t", "__uint128_t",
}
