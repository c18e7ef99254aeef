package termios

import "fmt"

// A Control is a job that a special character can have.
type Control uint8

// The indexes of [Settings.Chars].
const (
	VINTR    Control = iota // sends SIGINT
	VQUIT                   // sends SIGQUIT
	VERASE                  // erases a character
	VKILL                   // erases the line
	VEOF                    // ends a line without being read
	VEOL                    // ends a line; V7's brkc
	VEOL2                   // ends a line
	VSWTCH                  // switches shell layers in System V
	VSTART                  // restarts output
	VSTOP                   // stops output
	VSUSP                   // sends SIGTSTP
	VDSUSP                  // BSD: sends SIGTSTP when it is read
	VREPRINT                // retypes the line
	VWERASE                 // erases a word
	VLNEXT                  // quotes the next character
	VDISCARD                // toggles FLUSHO
	VSTATUS                 // BSD: reports on the foreground job
	VERASE2                 // FreeBSD: erases a character

	numControls = iota
)

// String gives stty's name for c.
func (c Control) String() string {
	if c >= numControls {
		return fmt.Sprintf("Control(%d)", uint8(c))
	}
	return controlNames[c]
}

// A Char is the value of a special character: a byte from 1 to 255, [NUL] or
// [Disabled]. It is wider than a byte because systems disagree on which byte
// means "none": 0 on Linux, 255 in V7 and BSD.
type Char uint16

const (
	// Disabled matches no byte.
	Disabled Char = 0
	// NUL matches the byte 0.
	NUL Char = 0x100
)

// CharOf returns the Char that matches b.
func CharOf(b byte) Char {
	if b == 0 {
		return NUL
	}
	return Char(b)
}

// Byte returns the byte that c matches, and whether there is one.
func (c Char) Byte() (byte, bool) { return byte(c), c != Disabled }

// String shows c as stty does: a, ^C, ^?, M-a or <undef>.
func (c Char) String() string {
	b, ok := c.Byte()
	if !ok {
		return "<undef>"
	}
	prefix := ""
	if b >= 0x80 {
		prefix, b = "M-", b-0x80
	}
	if b < ' ' || b == 0x7f {
		prefix, b = prefix+"^", b^0x40
	}
	return prefix + string(rune(b))
}

// ParseChar is the reverse of [Char.String].
func ParseChar(text string) (Char, bool) {
	for c := Disabled; c <= NUL; c++ {
		if c.String() == text {
			return c, true
		}
	}
	return Disabled, false
}
