// Package ctext cuts C source into tokens, and puts an edited copy together again.
package ctext

import "strings"

// A Kind is a kind of Token.
type Kind uint8

// The kinds.
const (
	Name Kind = iota + 1
	Number
	String
	Char
	// Mark is an operator, a bracket, or anything that is no token of C.
	Mark
)

// A Token is a part of a source. Comments and white space lie between the tokens.
type Token struct {
	Text       string
	Offset     int
	Line       int // from 1
	Kind       Kind
	StartsLine bool // a line that is continued by a backslash counts as one
}

// End returns the offset after the token.
func (t Token) End() int { return t.Offset + len(t.Text) }

// Scan takes any text. A quote that is not closed runs to the end of its line, as a Mark.
func Scan(source string) []Token {
	tokens := make([]Token, 0, len(source)/6)
	line, startsLine := 1, true
	for at := 0; at < len(source); {
		rest := source[at:]
		size, kind := measure(rest)
		if kind != 0 {
			tokens = append(tokens, Token{rest[:size], at, line, kind, startsLine})
		}
		startsLine = rest[0] == '\n' || (startsLine && kind == 0)
		if kind != Name && kind != Number {
			line += strings.Count(rest[:size], "\n")
		}
		at += size
	}
	return tokens
}

// measure returns the size of what comes first in text, and its Kind if it is a token.
func measure(text string) (int, Kind) {
	switch c := text[0]; {
	case c == ' ', c >= '\t' && c <= '\r':
		return 1, 0
	case isDigit(c), c == '.' && len(text) > 1 && isDigit(text[1]):
		return numberSize(text), Number
	case IsNameByte(c):
		return NameSize(text), Name
	case c == '"':
		return quoteSize(text, String)
	case c == '\'':
		return quoteSize(text, Char)
	case strings.HasPrefix(text, "/*"):
		return sizeThrough(text, "*/"), 0
	case strings.HasPrefix(text, "//"):
		return lineSize(text), 0
	case spliceSize(text) > 0:
		return spliceSize(text), 0
	}
	return markSize(text), Mark
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsNameByte reports whether c can be a part of a name.
func IsNameByte(c byte) bool {
	return c == '_' || c == '$' || isDigit(c) || (c|0x20 >= 'a' && c|0x20 <= 'z') || c >= 0x80
}

// NameSize returns how many bytes at the start of text can be a part of a name.
func NameSize(text string) (n int) {
	for n < len(text) && IsNameByte(text[n]) {
		n++
	}
	return n
}

func numberSize(text string) (n int) {
	n = 1
	for ; n < len(text); n++ {
		isSign := (text[n] == '+' || text[n] == '-') && strings.IndexByte("eEpP", text[n-1]) >= 0
		if !IsNameByte(text[n]) && text[n] != '.' && !isSign {
			break
		}
	}
	return n
}

func quoteSize(text string, kind Kind) (int, Kind) {
	for n := 1; n < len(text); n++ {
		switch text[n] {
		case text[0]:
			return n + 1, kind
		case '\n':
			return n, Mark
		case '\\':
			n += max(1, spliceSize(text[n:])-1)
		}
	}
	return len(text), Mark
}

func sizeThrough(text, end string) int {
	if i := strings.Index(text[2:], end); i >= 0 {
		return 2 + i + len(end)
	}
	return len(text)
}

func lineSize(text string) int {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return i
	}
	return len(text)
}

// spliceSize measures a backslash that joins two lines.
func spliceSize(text string) int {
	for _, splice := range [...]string{"\\\n", "\\\r\n"} {
		if strings.HasPrefix(text, splice) {
			return len(splice)
		}
	}
	return 0
}

func markSize(text string) int {
	switch text[:min(3, len(text))] {
	case "<<=", ">>=", "...":
		return 3
	}
	switch text[:min(2, len(text))] {
	case "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##":
		return 2
	}
	return 1
}

// LineEnd returns the index of the first token after i that starts a line.
func LineEnd(tokens []Token, i int) int {
	i++
	for i < len(tokens) && !tokens[i].StartsLine {
		i++
	}
	return i
}
