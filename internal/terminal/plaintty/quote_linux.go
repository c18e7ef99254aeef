package plaintty

import "github.com/ttykit/ttykit/pkg/termios"

// canQuote reports whether quoting gets every byte through the kernel's editor
// unchanged and unseen.
func canQuote(s termios.Settings) bool {
	const harmful = termios.ECHO | termios.ECHONL | termios.ISTRIP | termios.IUCLC | termios.PARMRK | termios.INLCR
	for _, c := range s.Chars {
		if c == '\n' {
			return false
		}
	}
	return hasLiteralNext(s) && s.Flags&harmful == 0 && s.Chars[termios.VEOF] != termios.Disabled
}

func hasLiteralNext(s termios.Settings) bool {
	return s.Flags.Has(termios.ICANON|termios.IEXTEN) && s.Chars[termios.VLNEXT] != termios.Disabled
}

// endsLine reports whether c ends a line. Unless the input is edited, CR is quoted.
func endsLine(c byte, s termios.Settings, edited bool) bool {
	mapsReturn := edited && s.Flags&(termios.ICRNL|termios.IGNCR) == termios.ICRNL
	return c == '\n' || (c == '\r' && mapsReturn)
}

// quote appends the keys that make the kernel's editor deliver portion, whole.
// If it is to be edited, the special characters keep their meanings, except those used here.
func quote(keys, portion []byte, s termios.Settings, edited bool) []byte {
	var special [256]bool
	for control, c := range s.Chars {
		if b, ok := c.Byte(); ok && (!edited || control == int(termios.VEOF) || control == int(termios.VLNEXT)) {
			special[b] = hasLiteralNext(s)
		}
	}
	special['\r'] = !edited
	literalNext, _ := s.Chars[termios.VLNEXT].Byte()
	start := 0
	for i, c := range portion {
		if special[c] {
			keys, start = append(append(keys, portion[start:i]...), literalNext), i
		}
	}
	keys = append(keys, portion[start:]...)
	if eof, ok := s.Chars[termios.VEOF].Byte(); ok && s.Flags.Has(termios.ICANON) && !endsLine(portion[len(portion)-1], s, edited) {
		keys = append(keys, eof) // which in mid-line only hands the line over
	}
	return keys
}
