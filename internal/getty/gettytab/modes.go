package gettytab

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Phase is a part of getty's work that has flag words of its own.
type Phase int

// The phases, numbered as the capabilities are.
const (
	Greeting Phase = iota
	Reading
	HandOver
)

// switches lists the capabilities that each control one flag. If the capability is
// given, the flag takes the value of on, and otherwise the opposite.
var switches = [...]struct {
	name string
	flag termios.Flags
	on   bool
}{
	{"ec", termios.ECHO, false}, {"ce", termios.ECHOE, true}, {"ck", termios.ECHOKE, true}, {"pe", termios.ECHOPRT, true},
	{"xc", termios.ECHOCTL, false}, {"dx", termios.IXANY, false}, {"hc", termios.HUPCL, false}, {"mb", termios.MDMBUF, true},
}

var keys = [...]struct {
	name    string
	control termios.Control
}{
	{"er", termios.VERASE}, {"kl", termios.VKILL}, {"et", termios.VEOF}, {"in", termios.VINTR}, {"qu", termios.VQUIT},
	{"xn", termios.VSTART}, {"xf", termios.VSTOP}, {"bk", termios.VEOL}, {"b2", termios.VEOL2}, {"su", termios.VSUSP},
	{"ds", termios.VDSUSP}, {"rp", termios.VREPRINT}, {"fl", termios.VDISCARD}, {"we", termios.VWERASE},
	{"ln", termios.VLNEXT}, {"st", termios.VSTATUS},
}

// Speeds returns the input and output speeds, each 0 if not given.
func (c Class) Speeds() (in, out uint32) {
	return cmp.Or(c.Number("is"), c.Number("sp")), cmp.Or(c.Number("os"), c.Number("sp"))
}

// Parity returns the flags for the parity that the class asks for, or 0.
func (c Class) Parity() termios.Flags {
	even, odd := c.Has("ep"), c.Has("op")
	asksForParity := even || odd || c.Has("ap")
	switch {
	case c.Has("np") || !asksForParity:
		return 0
	case odd && !even && !c.Has("ap"):
		return termios.PARENB | termios.PARODD | termios.INPCK
	case odd && !even:
		return termios.PARENB | termios.PARODD
	case odd || c.Has("ap"):
		return termios.PARENB
	}
	return termios.PARENB | termios.INPCK
}

// Apply makes the changes that the class's modes and keys ask for.
func (c Class) Apply(s *termios.Settings) {
	for _, sw := range switches {
		s.Flags.Set(sw.flag, c.Has(sw.name) == sw.on)
	}
	s.Delays[termios.TABDLY] = termios.XTABS
	if c.Has("ht") {
		s.Delays[termios.TABDLY] = 0
	}
	if c.Has("nc") {
		s.Flags |= termios.CLOCAL
	}
	if c.Has("hw") {
		s.Flags |= termios.CRTSCTS
	}
	if parity := c.Parity(); parity != 0 {
		s.DataBits, s.Flags = 7, s.Flags&^termios.PARODD|parity|termios.ISTRIP
	}
	for _, key := range keys {
		switch text := c.Text(key.name); {
		case !c.Has(key.name):
		case text == "" || text == "\xff":
			s.Chars[key.control] = termios.Disabled
		default:
			s.Chars[key.control] = termios.CharOf(text[0])
		}
	}
	if c.V7 && c.Number("sp") == 110 { // as V7's drivers did for a Teletype 33
		s.Flags |= termios.CSTOPB
	}
}

// Override applies the flag words that the class gives for one phase, such as f2
// or c2, and reports whether it gives any.
func (c Class) Override(s *termios.Settings, phase Phase) (found bool) {
	if name := fmt.Sprint("f", phase); c.Has(name) {
		view := sgtty.NewView(*s)
		params := view.Sgttyb()
		params.Flags = sgtty.Flags(c.Number(name))
		view.SetSgttyb(params)
		view.SetLocal(sgtty.Local(c.Number(name) >> 16))
		*s, found = view.Settings(), true
	}
	var t termios.BSD
	termios.ToBSD(*s, &t)
	before := termios.FromBSD(&t)
	for letter, word := range map[string]*uint32{"c": &t.Cflag, "i": &t.Iflag, "l": &t.Lflag, "o": &t.Oflag} {
		if name := fmt.Sprint(letter, phase); c.Has(name) {
			*word, found = c.Number(name), true
		}
	}
	*s = s.Patch(before, termios.FromBSD(&t))
	return found
}

// ModeWords returns the words of stty that SunOS and BSD/OS give for a phase.
func (c Class) ModeWords(phase Phase) string {
	return strings.TrimSpace(strings.ReplaceAll(c.Text("ms")+","+c.Text(fmt.Sprint("m", phase)), ",", " "))
}
