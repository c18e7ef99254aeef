package ctext

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An Editor gathers changes to the tokens of a source. None of them adds or removes a line,
// so the compiler's messages and a debugger still show the right ones.
type Editor struct {
	source string
	tokens []Token
	edits  map[int]*edit
}

type edit struct {
	before []string // the latest comes first
	text   string
	after  []string
}

// NewEditor returns an Editor for some or all of the source's tokens.
func NewEditor(source string, tokens []Token) *Editor {
	return &Editor{source: source, tokens: tokens, edits: map[int]*edit{}}
}

func (e *Editor) at(i int) *edit {
	if e.edits[i] == nil {
		e.edits[i] = &edit{text: e.tokens[i].Text}
	}
	return e.edits[i]
}

// Replace puts text in the place of token i.
func (e *Editor) Replace(i int, text string) { e.at(i).text = text }

// Before puts text in front of token i, and of all that has been put there.
func (e *Editor) Before(i int, text string) { e.at(i).before = append(e.at(i).before, text) }

// After puts text behind token i, and behind all that has been put there.
func (e *Editor) After(i int, text string) { e.at(i).after = append(e.at(i).after, text) }

// Reset undoes all that has been done at token i.
func (e *Editor) Reset(i int) { delete(e.edits, i) }

// Text returns what stands in the place of token i now.
func (e *Editor) Text(i int) string {
	if changed := e.edits[i]; changed != nil {
		return changed.text
	}
	return e.tokens[i].Text
}

// String returns the edited source.
func (e *Editor) String() string {
	var out strings.Builder
	out.Grow(len(e.source))
	copied := 0
	for _, i := range slices.Sorted(maps.Keys(e.edits)) {
		changed := e.edits[i]
		out.WriteString(e.source[copied:e.tokens[i].Offset])
		for _, text := range slices.Backward(changed.before) {
			out.WriteString(text)
		}
		out.WriteString(changed.text)
		out.WriteString(strings.Join(changed.after, ""))
		copied = e.tokens[i].End()
	}
	out.WriteString(e.source[copied:])
	return out.String()
}

// Quote returns text as a string constant of C.
func Quote(text string) string {
	quoted := []byte{'"'}
	for _, c := range []byte(text) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ':
			quoted = fmt.Appendf(quoted, `\%03o`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}

// A Note says what was done, or could not be done, at one place in the user's files.
type Note struct {
	File string
	Line int
	Text string
	// IsWarning says that the program will probably not work, and so the user must be told.
	IsWarning bool
}

// Fill returns format with a word in the place of each %s.
func Fill(format string, words ...string) string {
	var out strings.Builder
	for _, word := range words {
		before, after, _ := strings.Cut(format, "%s")
		out.WriteString(before + word)
		format = after
	}
	return out.String() + format
}
