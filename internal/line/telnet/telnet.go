// Package telnet reads and writes the stream of RFC 854, in which commands travel
// among the data.
package telnet

import "bytes"

// The commands. Each follows the byte iac.
const (
	subEnd   = 240
	brk      = 243
	subBegin = 250
	iac      = 255
)

// A Verb begins a request about an option, or the answer to one.
type Verb byte

// The verbs. Will and Wont are about their sender, and Do and Dont about their receiver.
const (
	Will Verb = 251 + iota
	Wont
	Do
	Dont
)

// A Handler is told what a Parser finds. The bytes are valid only during the call.
type Handler interface {
	Data(p []byte)
	Break()
	Negotiate(verb Verb, option byte)
	// Subnegotiate is given the option, and then its parameters.
	Subnegotiate(p []byte)
}

// MaxSubnegotiation is the length of the longest subnegotiation. A longer one is skipped.
const MaxSubnegotiation = 256

// A Parser reads a stream that comes in pieces of any size, in a fixed amount of memory.
// The zero Parser is at the start of one.
type Parser struct {
	afterIAC bool
	verb     Verb // whose option comes next, or 0
	inSub    bool
	sub      [MaxSubnegotiation]byte
	length   int // of the subnegotiation, or one more than fits
}

// Parse reads the next piece.
func (p *Parser) Parse(piece []byte, h Handler) {
	for len(piece) > 0 {
		used := 1
		switch {
		case p.verb != 0:
			h.Negotiate(p.verb, piece[0])
			p.verb = 0
		case p.afterIAC:
			p.afterIAC = false
			p.command(piece[:1], h)
		case piece[0] == iac:
			p.afterIAC = true
		default:
			text, _, _ := bytes.Cut(piece, []byte{iac})
			p.text(text, h)
			used = len(text)
		}
		piece = piece[used:]
	}
}

func (p *Parser) text(text []byte, h Handler) {
	if !p.inSub {
		h.Data(text)
		return
	}
	copy(p.sub[min(p.length, len(p.sub)):], text)
	p.length = min(p.length+len(text), len(p.sub)+1)
}

// command is given the one byte after iac. Any command ends a subnegotiation.
func (p *Parser) command(c []byte, h Handler) {
	switch {
	case c[0] == iac:
		p.text(c, h)
		return
	case c[0] == subEnd && p.inSub && p.length <= len(p.sub):
		h.Subnegotiate(p.sub[:p.length])
	case c[0] == brk:
		h.Break()
	case Verb(c[0]) >= Will:
		p.verb = Verb(c[0])
	}
	p.inSub, p.length = c[0] == subBegin, 0
}

// AppendData appends data to a stream.
func AppendData(stream, data []byte) []byte {
	for {
		text, rest, found := bytes.Cut(data, []byte{iac})
		stream = append(stream, text...)
		if !found {
			return stream
		}
		stream, data = append(stream, iac, iac), rest
	}
}

// AppendNegotiation appends a request or an answer to a stream.
func AppendNegotiation(stream []byte, verb Verb, option byte) []byte {
	return append(stream, iac, byte(verb), option)
}

// AppendSubnegotiation appends an option and its parameters to a stream.
func AppendSubnegotiation(stream, p []byte) []byte {
	return append(AppendData(append(stream, iac, subBegin), p), iac, subEnd)
}
