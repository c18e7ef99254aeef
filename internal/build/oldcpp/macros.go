package oldcpp

import (
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// CharMark is called with a string, where the old preprocessor would have made a character
// constant of a macro's argument. Today's cannot, so package oldc finishes the job.
const CharMark = "__ttykit_character"

// adaptDefinition is given the range of the tokens after "#define".
func (f *file) adaptDefinition(name, end int) {
	body := name + 1
	var parameters []string
	if body < end && f.tokens[body].Text == "(" && f.tokens[body].Offset == f.tokens[name].End() {
		for ; body < end && f.tokens[body].Text != ")"; body++ {
			if f.tokens[body].Kind == ctext.Name {
				parameters = append(parameters, f.tokens[body].Text)
			}
		}
		body = min(body+1, end)
	}
	f.pasteAtEmptyComments(body, end)
	if len(parameters) <= maxParameters {
		f.substituteInQuotes(parameters, body, end)
	}
}

// adaptCondition takes "#ifdef 0", and "#if NAME" for a macro that is defined as nothing.
func (f *file) adaptCondition(directive int) {
	switch operand := f.tokens[directive+1]; {
	case f.tokens[directive].Text == "if":
		if operand.Kind == ctext.Name {
			f.editor.After(directive+1, " + 0")
		}
	case operand.Kind == ctext.Number:
		f.editor.Before(directive+1, "__never_defined_")
		f.note(directive, "a number is no macro")
	}
}

// maxParameters is more than any old preprocessor took.
const maxParameters = 64

// pasteAtEmptyComments is for "a/**/b". The old preprocessor left nothing of a comment.
func (f *file) pasteAtEmptyComments(from, to int) {
	isWord := func(t ctext.Token) bool { return t.Kind == ctext.Name || t.Kind == ctext.Number }
	for i := from + 1; i < to; i++ {
		left, right := f.tokens[i-1], f.tokens[i]
		if isWord(left) && isWord(right) && f.source[left.End():right.Offset] == "/**/" {
			f.editor.Before(i, "##")
			f.note(i, "/**/ joins %s and %s", left.Text, right.Text)
		}
	}
}

// substituteInQuotes is for a parameter inside a constant, which the old preprocessor replaced
// and ANSI's does not. In a program that may be ANSI C, that is done only if the parameter has
// no other use.
func (f *file) substituteInQuotes(parameters []string, from, to int) {
	body := f.tokens[from:to]
	if slices.ContainsFunc(body, func(t ctext.Token) bool { return t.Text == "#" || t.Text == "##" }) {
		return
	}
	unused := slices.DeleteFunc(slices.Clone(parameters), func(name string) bool {
		return slices.ContainsFunc(body, func(t ctext.Token) bool { return t.Text == name })
	})
	if f.program.IsANSI {
		parameters = unused
	}
	for i := from; i < to; i++ {
		text := f.tokens[i].Text
		switch f.tokens[i].Kind {
		case ctext.Char:
			text = substituteInChar(text, unused)
		case ctext.String:
			text = substituteInString(text, parameters)
		}
		if text != f.tokens[i].Text {
			f.editor.Replace(i, text)
			f.note(i, "a macro's argument is put inside %s", f.tokens[i].Text)
		}
	}
}

func substituteInChar(constant string, parameters []string) string {
	if name := constant[1 : len(constant)-1]; slices.Contains(parameters, name) {
		return CharMark + "(#" + name + ")"
	}
	return constant
}

// substituteInString leaves escapes and printf's conversions alone.
func substituteInString(constant string, parameters []string) string {
	var out strings.Builder
	for rest := constant; rest != ""; {
		size := max(1, ctext.NameSize(rest))
		switch rest[0] {
		case '\\':
			size = 2
		case '%':
			size = len(rest) - len(strings.TrimLeft(rest[1:], "-+#.*0123456789"))
			size += ctext.NameSize(rest[size:])
		}
		if slices.Contains(parameters, rest[:size]) {
			out.WriteString(`" #` + rest[:size] + ` "`)
		} else {
			out.WriteString(rest[:size])
		}
		rest = rest[size:]
	}
	return out.String()
}

// looksLikeANSI reports whether a source has something that only ANSI C has: const, or a
// function whose parameters have their types inside its brackets.
func looksLikeANSI(tokens []ctext.Token) bool {
	typed := false // since the last opening bracket
	depth := 0
	for i := 1; i < len(tokens); i++ {
		previous, t := tokens[i-1], tokens[i]
		switch {
		case t.Text == "__P", t.Text == "const" && previous.Text != "define":
			return true
		case t.Text == "{" && depth == 0 && previous.Text == ")" && typed:
			return true
		case t.Text == "{":
			depth++
		case t.Text == "}":
			depth = max(0, depth-1)
		case t.Text == "(", t.StartsLine && previous.Text == ")":
			typed = false
		case t.Text == "void", t.Kind == ctext.Name && (previous.Kind == ctext.Name || previous.Text == "*"):
			typed = true
		}
	}
	return false
}
