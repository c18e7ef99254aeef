package oldc

import (
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/build/ctext"
)

// A unit is the preprocessor's output for one source file, without its line markers.
type unit struct {
	*ctext.Editor
	// tokens ends with one that is empty. Their lines are those in their own files.
	tokens  []ctext.Token
	origins []*origin // one for each token
	notes   []ctext.Note
}

// An origin is a file that tokens come from.
type origin struct {
	name     string
	isSystem bool
}

func newUnit(text string) *unit {
	all := ctext.Scan(text)
	u := &unit{tokens: all[:0], origins: make([]*origin, 0, len(all)+1)}
	known, from, shift := map[string]*origin{}, &origin{}, 0
	for i := 0; i < len(all); {
		t := all[i]
		if t.Text != "#" || !t.StartsLine {
			t.Line += shift
			u.tokens, u.origins = append(u.tokens, t), append(u.origins, from)
			i++
			continue
		}
		end := ctext.LineEnd(all, i)
		if marker := all[i+1 : end]; len(marker) >= 2 && marker[0].Kind == ctext.Number && marker[1].Kind == ctext.String {
			line, _ := strconv.Atoi(marker[0].Text)
			from, shift = originOf(marker[1:], known), line-t.Line-1
		}
		i = end
	}
	u.tokens, u.origins = append(u.tokens, ctext.Token{Offset: len(text)}), append(u.origins, from)
	u.Editor = ctext.NewEditor(text, u.tokens)
	return u
}

// originOf reads the name and the flags of a line marker. The flag of a system header counts only
// the first time, since it is also put on what a system's macro makes in the program's file.
func originOf(marker []ctext.Token, known map[string]*origin) *origin {
	quoted := marker[0].Text
	if known[quoted] == nil {
		name, err := strconv.Unquote(quoted)
		if err != nil {
			name = strings.Trim(quoted, `"`)
		}
		known[quoted] = &origin{name: name}
		for _, flag := range marker[1:] {
			known[quoted].isSystem = known[quoted].isSystem || flag.Text == "3"
		}
	}
	return known[quoted]
}

// text returns a token as the parser sees it, and "" beyond the ends.
func (u *unit) text(i int) string {
	if i < 0 || i >= len(u.tokens) {
		return ""
	}
	return u.tokens[i].Text
}

func (u *unit) isSystem(i int) bool { return u.origins[i].isSystem }

// touches reports whether nothing lies between token i and the next.
func (u *unit) touches(i int) bool { return u.tokens[i].End() == u.tokens[i+1].Offset }

// note says what a rule has done at a token.
func (u *unit) note(i int, format string, words ...string) {
	u.notes = append(u.notes, ctext.Note{File: u.origins[i].name, Line: u.tokens[i].Line, Text: ctext.Fill(format, words...)})
}

func (u *unit) warn(i int, format string, words ...string) {
	u.note(i, format, words...)
	u.notes[len(u.notes)-1].IsWarning = true
}

// A span is the tokens from one index up to another.
type span struct{ from, to int }

// spelling returns a span as it stands now, on one line.
func (u *unit) spelling(s span) string {
	var words []string
	for i := s.from; i < s.to; i++ {
		words = append(words, u.Text(i))
	}
	return strings.Join(words, " ")
}

func (u *unit) remove(s span) {
	for i := s.from; i < s.to; i++ {
		u.Replace(i, "")
	}
}

// enclose puts text round a span that is not empty.
func (u *unit) enclose(s span, before, after string) {
	u.Before(s.from, before)
	u.After(max(s.from, s.to-1), after)
}
