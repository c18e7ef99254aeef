// Package loginname is the editor in which a name is typed at a login prompt. It
// does no I/O, and does not know yet what kind of terminal is typing: bytes may
// be UTF-8, or seven bits with parity, or noise.
package loginname

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxLength is the longest name in bytes.
const MaxLength = 255

// Style says how an Editor behaves.
type Style struct {
	// These are keys in addition to DEL and ^H, ^U, ^W and ^D.
	Erase, Kill, WordErase, EOF string
	// EightBit never takes the top bit for parity, and SevenBit always does.
	EightBit, SevenBit bool
	// HardCopy echoes the editing keys instead of wiping.
	HardCopy bool
	// Fold shows and enters capitals as small letters.
	Fold bool
	// V7 enters a space as an underscore, and DEL starts again.
	V7 bool
}

// An Event is what a byte has brought about.
type Event uint8

// The events.
const (
	Nothing Event = iota
	Entered       // see [Editor.Name]
	Break         // a NUL, which is how BREAK reads
	EndOfFile
)

// An Editor holds the name so far.
type Editor struct {
	Style
	text     []byte
	excess   int    // characters past MaxLength
	partial  []byte // the start of what may be a UTF-8 character
	escape   escapeState
	echo     []byte
	observed Name // what the editing keys and the line end have shown so far

	// Rest holds bytes that came after the one that caused an Event.
	Rest []byte
}

// Busy reports whether somebody has begun to type.
func (e *Editor) Busy() bool { return len(e.text) > 0 || e.Undecided() }

// Undecided reports whether the editor waits for more of one key. If the line
// falls quiet, call StopWaiting.
func (e *Editor) Undecided() bool { return len(e.partial) > 0 || e.escape.active() }

// InSequence reports whether the editor is inside a control sequence, whose rest
// may be slow to come.
func (e *Editor) InSequence() bool { return e.escape.phase > afterEscape }

// TakeEcho returns what is to be shown for the bytes so far.
func (e *Editor) TakeEcho() (echo []byte) {
	echo, e.echo = e.echo, nil
	return echo
}

// Type takes one byte.
func (e *Editor) Type(c byte) Event {
	if e.SevenBit {
		c &= 0x7f
	}
	if len(e.partial) == 0 && !e.mayBeginUTF8(c) {
		return e.typeSingleByte(c)
	}
	e.partial = append(e.partial, c)
	if !utf8.FullRune(e.partial) {
		return Nothing
	}
	if !utf8.Valid(e.partial) || e.endsInCapitals() {
		return e.StopWaiting()
	}
	if r, _ := utf8.DecodeRune(e.partial); !unicode.In(r, unicode.Cc, unicode.Cf) {
		e.add(e.partial...)
	}
	e.partial = nil
	return Nothing
}

// mayBeginUTF8 reports whether c could be the first of a character's several bytes.
func (e *Editor) mayBeginUTF8(c byte) bool {
	if c < 0xc2 || e.escape.active() {
		return false
	}
	return utf8.Valid(e.text) || !e.mayBeParity(c)
}

// StopWaiting gives up waiting for the rest of a key.
func (e *Editor) StopWaiting() Event {
	e.escape = escapeState{}
	held := e.partial
	e.partial = nil
	for i, c := range held {
		take := e.Type
		if i == 0 {
			take = e.typeSingleByte
		}
		if event := take(c); event != Nothing {
			e.Rest = held[i+1:]
			return event
		}
	}
	return Nothing
}

// endsInCapitals reports whether the pending bytes, though valid UTF-8, are more
// likely the last capital of a name and a CR, sent with even parity.
func (e *Editor) endsInCapitals() bool {
	return !e.EightBit && len(e.text) > 0 && e.partial[len(e.partial)-1] == 0x80|'\r' &&
		parityOf(slices.Concat(e.text, e.partial)) == EvenParity &&
		!slices.ContainsFunc(e.text, func(c byte) bool { return c&0x7f >= 'a' })
}

// mayBeParity reports whether the top bits of the name so far and of c all fit one
// kind of parity.
func (e *Editor) mayBeParity(c byte) bool {
	return !e.EightBit && parityOf(append(e.text[:len(e.text):len(e.text)], c)) != NoParity
}

// typeSingleByte takes a byte that is no part of a UTF-8 sequence.
func (e *Editor) typeSingleByte(c byte) Event {
	if e.escape.consume(c) {
		return Nothing
	}
	key := c
	// Noise must not pass for BREAK or ^D, nor keep ^U from clearing it.
	hasParityBit := c > 0x80 && c != 0x84 && e.mayBeParity(c)
	isKillWithParity := c == 0x95 && !e.EightBit
	if hasParityBit || isKillWithParity {
		key &= 0x7f
	}
	switch {
	case key == 0:
		return Break
	case key == 'D'&0x1f || strings.IndexByte(e.EOF, key) >= 0:
		return EndOfFile
	case key == '\r' || key == '\n':
		e.observed.ending = c
		return Entered
	case key == 'U'&0x1f || strings.IndexByte(e.Kill, key) >= 0 || (e.V7 && key == 0x7f):
		e.kill(key)
	case key == 0x7f || key == '\b' || strings.IndexByte(e.Erase, key) >= 0:
		e.observed.Erase = key
		e.erase(c)
	case key == 'W'&0x1f || strings.IndexByte(e.WordErase, key) >= 0:
		e.eraseWord()
	case c&0x7f >= ' ' && c != 0xff:
		e.add(c)
	}
	return Nothing
}

func (e *Editor) add(char ...byte) {
	if e.excess > 0 || len(e.text)+len(char) > MaxLength {
		e.excess++
		return
	}
	e.text = append(e.text, char...)
	if e.Fold && len(char) == 1 && char[0] < 0x80 {
		char = bytes.ToLower(char)
	}
	e.echo = append(e.echo, char...)
}

func (e *Editor) erase(key byte) {
	if e.excess > 0 {
		e.excess--
		return
	}
	_, size := utf8.DecodeLastRune(e.text)
	e.text = e.text[:len(e.text)-size]
	if e.HardCopy {
		e.echo = append(e.echo, key)
	} else if size > 0 {
		e.echo = append(e.echo, "\b \b"...)
	}
}

// eraseWord removes the last word and the spaces after it.
func (e *Editor) eraseWord() {
	for inWord := false; len(e.text) > 0; {
		atSpace := e.text[len(e.text)-1]&0x7f == ' '
		if inWord && atSpace {
			return
		}
		inWord = !atSpace
		e.erase('#')
	}
}

func (e *Editor) kill(key byte) {
	e.excess = 0
	if key != 0x7f {
		e.observed.Kill = key
	}
	if e.HardCopy {
		e.text, e.echo = nil, append(e.echo, key, '\r', '\n')
	}
	for len(e.text) > 0 {
		e.erase(key)
	}
}
