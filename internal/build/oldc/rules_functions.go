package oldc

import (
	"fmt"
	"slices"
	"strings"
)

// ExtraWords is how many words a function can reach beyond its last parameter.
const ExtraWords = 32

// layOutParameters is for a function that finds further arguments from a parameter's address, as
// in "_doprnt(format, &args, stdout)", and as <varargs.h> does. Today a parameter may be in a
// register, or be a copy. So the function gets more parameters, and an array of them all.
func (p *parser) layOutParameters(f functionBody) {
	first := slices.IndexFunc(f.oldParameters, func(d *declaration) bool { return d.isAddressTaken })
	if first < 0 || f.name == "main" || slices.ContainsFunc(f.oldParameters[first:], func(d *declaration) bool { return !d.typ.isWord() }) {
		return
	}
	var values, extra []string
	for i, parameter := range f.oldParameters[first:] {
		values = append(values, "(long)"+p.Text(parameter.token))
		for _, u := range parameter.uses {
			p.Replace(u.token, fmt.Sprintf("(*(__typeof__(%s) *)&__words[%d])", p.Text(parameter.token), i))
		}
	}
	for i := range ExtraWords {
		extra = append(extra, fmt.Sprint("__word", i))
		f.oldParameters = append(f.oldParameters, &declaration{typ: intType})
	}
	list := strings.Join(extra, ",")
	p.Before(f.list.to-1, ","+list)
	p.Before(f.body.from, "long "+list+";")
	p.After(f.body.from, fmt.Sprintf(" long __words[] = {%s,%s};", strings.Join(values, ","), list))
	p.note(f.token, "the arguments of %s lie side by side from %s, as on the old stack", f.name, f.oldParameters[first].name)
}

// supplyReturn is for a function that ends without one. What it had last worked out was still in a
// register, and became its result. That is taken to be the result of a last call, or else the variable
// that it returns everywhere else.
func (p *parser) supplyReturn(f functionBody) {
	if f.last.to == f.last.from || f.name == "main" || !f.typ.of.isWord() || !p.isValueWanted(f) {
		return
	}
	if f.last.call != nil {
		callee := p.entities[p.text(f.last.call.token)]
		if callee != nil && callee.first(func(d *declaration) bool { return !d.typ.result().isWord() }) == nil {
			p.Before(f.last.from, "return ")
			p.note(f.last.from, "%s returns the result of its last call", f.name)
		}
		return
	}
	const inBody = 2 // the scopes of the parameters and of the body
	if len(f.returned) == 0 || f.returned[0].named == nil || f.returned[0].named.blocks != inBody {
		return
	}
	if variable := f.returned[0].named; !slices.ContainsFunc(f.returned, func(o operand) bool { return o.named != variable }) {
		p.Before(f.body.to-1, "return "+p.Text(variable.token)+";")
		p.note(f.body.to-1, "%s returns %s here too", f.name, variable.name)
	}
}

// isValueWanted is true for a function that was given a type, or whose result this file uses.
func (p *parser) isValueWanted(f functionBody) bool {
	e := p.entities[f.name]
	wants := func(u *use) bool { return u.isWanted }
	return e != nil && ((f.hasType && f.typ.of != intType) || slices.ContainsFunc(e.uses(), wants))
}
