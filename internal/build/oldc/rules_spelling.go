package oldc

// These rules need only the tokens. They change them for the parser too.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
	"github.com/ttykit/ttykit/internal/build/oldcpp"
)

// finishCharacters makes 'x' of the mark that oldcpp leaves, followed by ("x").
func (u *unit) finishCharacters() {
	for i, t := range u.tokens {
		if t.Text != oldcpp.CharMark || u.text(i+1) != "(" || u.text(i+3) != ")" || u.tokens[i+2].Kind != ctext.String {
			continue
		}
		inner := u.text(i + 2)[1 : len(u.text(i+2))-1]
		if strings.HasPrefix(inner, "'") { // the program has quoted it already
			inner = strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(strings.Trim(inner, "'"))
		}
		u.Replace(i, "")
		u.Replace(i+2, "'"+inner+"'")
	}
}

func (u *unit) respell() {
	asNames := u.keywordsUsedAsNames()
	for i, t := range u.tokens {
		switch {
		case u.isSystem(i):
		case t.Kind == ctext.Name && slices.Contains(asNames, t.Text):
			u.tokens[i].Text = strings.ToUpper(t.Text) // which is as long, and no keyword
			u.Replace(i, t.Text+"_")
		case t.Text == "void" && keywords[u.text(i-1)] == tagWord:
			u.tokens[i].Text = "VOID"
			u.Replace(i, "void_")
			u.note(i, "void is a tag here, and no keyword")
		case t.Text == "long" && u.text(i+1) == "float":
			u.Replace(i, "")
			u.Replace(i+1, "double")
			u.note(i, "long float is double")
		case t.Kind == ctext.Mark:
			u.joinAssignment(i)
		case t.Kind == ctext.Number:
			u.allowLargeOctalDigits(i)
		case t.Kind == ctext.String, t.Kind == ctext.Char:
			u.dropNewEscapes(i)
		}
	}
}

// newKeywords were free names to an old program. Each is listed with what may follow a variable
// or a function, and cannot follow the keyword.
var newKeywords = map[string]string{
	"inline": "; , ) ( [ ] = . -> ++ -- == + -", "typeof": "; , ) [ ] = . -> ++ -- == + -", "asm": "; , ) [ ] = . -> ++ -- == + -",
	"restrict": "; = . -> ++ -- == != && ||", "const": "; = . -> ++ -- ==", "signed": "= . -> ++ -- == && ||", "volatile": "; = . -> ++ -- ==",
}

func (u *unit) keywordsUsedAsNames() (found []string) {
	for i, t := range u.tokens {
		if t.Kind != ctext.Name || u.isSystem(i) || newKeywords[t.Text] == "" || slices.Contains(found, t.Text) {
			continue
		}
		declaresTypeof := t.Text == "typeof" && u.text(i+1) == "(" && u.text(i+2) == ")"
		if declaresTypeof || slices.Contains(strings.Fields(newKeywords[t.Text]), u.text(i+1)) {
			found = append(found, t.Text)
			u.note(i, "%s is a name here, and no keyword; it becomes %s_", t.Text, t.Text)
		}
	}
	return found
}

// joinAssignment takes "x + = 1", and the Sixth Edition's "x =+ 1". Where that could also be an
// assignment of -1, *p or &y, it needs a space after the operator.
func (u *unit) joinAssignment(i int) {
	isOperator := func(text string) bool { return text != "" && slices.Contains(assignments, text+"=") && text != "=" }
	first, second := u.text(i), u.text(i+1)
	switch {
	case isOperator(first) && second == "=" && u.Text(i) == first:
	case first == "=" && isOperator(second) && u.touches(i) && (!slices.Contains([]string{"+", "-", "*", "&"}, second) || u.isOldAssignment(i)):
		first = second
	default:
		return
	}
	u.Replace(i, first+"=")
	u.Replace(i+1, "")
	u.note(i, "%s%s is the assignment %s=", u.text(i), second, first)
}

func (u *unit) isOldAssignment(i int) bool { return !u.touches(i+1) && i > 0 && !u.touches(i-1) }

// allowLargeOctalDigits gives 8 and 9 the values that they had in an octal number.
func (u *unit) allowLargeOctalDigits(i int) {
	digits := strings.TrimRight(u.text(i), "lL")
	if !strings.HasPrefix(digits, "0") || strings.Trim(digits, "0123456789") != "" || !strings.ContainsAny(digits, "89") {
		return
	}
	var value uint32
	for _, digit := range digits {
		value = value*8 + uint32(digit-'0')
	}
	u.Replace(i, fmt.Sprint(value, u.text(i)[len(digits):]))
	u.note(i, "%s is an octal number", u.text(i))
}

// dropNewEscapes is for \x, \u and \U with no digits, which were only those letters.
func (u *unit) dropNewEscapes(i int) {
	text := u.text(i)
	if !strings.Contains(text, `\`) {
		return
	}
	out := make([]byte, 0, len(text))
	for at := 0; at < len(text); at++ {
		if text[at] == '\\' && at+2 < len(text) {
			at++
			needed := map[byte]int{'x': 1, 'u': 4, 'U': 8}[text[at]]
			if digits := text[at+1 : min(len(text), at+1+needed)]; strings.Trim(digits, "0123456789abcdefABCDEF") == "" {
				out = append(out, '\\')
			}
		}
		out = append(out, text[at])
	}
	if len(out) < len(text) {
		u.Replace(i, string(out))
		u.note(i, "a backslash that starts no escape is dropped")
	}
}
