package ldisc

const (
	ctrl = 0x1f // 'C' & ctrl is ^C
	eot  = 'D' & ctrl
	del  = 0x7f
)

func isControl(c byte) bool { return c < ' ' || c == del }
func isUpper(c byte) bool   { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool   { return 'a' <= c && c <= 'z' }

func isWord(c byte) bool {
	return isUpper(c) || isLower(c) || '0' <= c && c <= '9' || c == '_'
}
