package loginname

import (
	"errors"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Name is what was entered, and what that told of the terminal.
type Name struct {
	Text string
	// Erase and Kill are the keys that were used, or 0.
	Erase, Kill byte
	// Return says that the name ended with CR rather than NL.
	Return bool
	// Capitals says that the name was typed with capitals and no small letter.
	Capitals bool
	Parity   Parity

	ending byte // the CR or NL as it arrived, with its top bit
}

// Parity is the kind of parity that the top bit of every byte of a name fits.
type Parity uint8

// The kinds of Parity.
const (
	NoParity Parity = iota
	EvenParity
	OddParity
)

func parityOf(text []byte) Parity {
	odd := 0
	for _, c := range text {
		odd += bits.OnesCount8(c) % 2
	}
	switch odd {
	case 0:
		return EvenParity
	case len(text):
		return OddParity
	}
	return NoParity
}

// Name returns the name after Entered. It may be empty. An error is a message
// for the user, and the Name then still tells how the line ended.
func (e *Editor) Name() (Name, error) {
	name, text := e.observed, append([]byte(nil), e.text...)
	name.Return = name.ending&0x7f == '\r'
	if !e.EightBit && len(text) > 0 && (!utf8.Valid(text) || name.ending >= 0x80) {
		name.Parity = parityOf(text)
	}
	var upper, lower bool
	for i, c := range text {
		if name.Parity != NoParity {
			c &= 0x7f
		}
		upper = upper || ('A' <= c && c <= 'Z')
		lower = lower || ('a' <= c && c <= 'z')
		text[i] = c
	}
	name.Text, name.Capitals = strings.TrimFunc(string(text), unicode.IsSpace), upper && !lower
	if e.Fold {
		name.Text = Lower(name.Text)
	}
	if e.V7 {
		name.Text = strings.ReplaceAll(name.Text, " ", "_")
	}
	if e.excess > 0 {
		return name, errors.New("that name is too long")
	}
	return name, Check(name.Text)
}

// ErrOption is Check's result for a name that login could take for an option.
var ErrOption = errors.New("a login name cannot start with '-'")

// Check refuses what login could take for an option, or for two words.
func Check(name string) error {
	switch {
	case strings.HasPrefix(name, "-"):
		return ErrOption
	case strings.ContainsFunc(name, unicode.IsSpace):
		return errors.New("a login name cannot contain a space")
	case strings.ContainsFunc(name, unicode.IsControl):
		return errors.New("a login name cannot contain a control character")
	}
	return nil
}

// Lower folds A to Z, and leaves every other byte alone.
func Lower(text string) string {
	folded := []byte(text)
	for i, c := range folded {
		if 'A' <= c && c <= 'Z' {
			folded[i] += 'a' - 'A'
		}
	}
	return string(folded)
}
