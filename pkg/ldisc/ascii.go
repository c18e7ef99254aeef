package ldisc

const (
	ctrl = 0x1f // 'C' & ctrl is ^C
	eot  = 'D' & ctrl
	del  = 0x7f
)

func isControl(c byte) bool { return c < ' ' || c == del }
func isBlank(c byte) bool   { return c == ' ' || c == '\t' }
func isUpper(c byte) bool   { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool   { return 'a' <= c && c <= 'z' }

// Linux's driver, n_tty, also counts the letters of Latin-1.

func (d *Discipline) isUpper(c byte) bool {
	return isUpper(c) || (d.rules.nTTY && 0xc0 <= c && c <= 0xde && c != 0xd7)
}

func (d *Discipline) isLower(c byte) bool {
	return isLower(c) || (d.rules.nTTY && c >= 0xdf && c != 0xf7)
}

func (d *Discipline) isWord(c byte) bool {
	return d.isUpper(c) || d.isLower(c) || ('0' <= c && c <= '9') || c == '_' || (c > del && d.rules.highLetters)
}
