package loginname

const (
	esc = 0x1b
	csi = 0x9b
	// maxEscape keeps noise that looks like a sequence from swallowing much.
	maxEscape = 256
)

// escapeState follows a control sequence, which is dropped whole: an arrow key,
// or a terminal's answer to a question asked long ago.
type escapeState struct {
	phase  escapePhase
	length int
}

type escapePhase uint8

const (
	outside      escapePhase = iota
	afterEscape              // ESC
	afterBracket             // ESC [
	inParameters             // ESC [ or ESC O, and more
	inString                 // ESC P or ESC ] and the like, up to BEL or ESC \
)

func (s *escapeState) active() bool { return s.phase != outside }

// consume advances the state by c, and reports whether c belongs to a sequence.
func (s *escapeState) consume(c byte) bool {
	s.length++
	switch low := c & 0x7f; {
	case c == esc:
		*s = escapeState{phase: afterEscape}
	case c == csi:
		*s = escapeState{phase: afterBracket}
	case !s.active() || low < ' ' || low == 0x7f || s.length > maxEscape:
		*s = escapeState{}
		return false
	case s.phase == afterEscape:
		s.phase = phaseAfterEscape(low)
	case s.phase == inString:
	case low < '@', low == '[' && s.phase == afterBracket: // Linux's F1 is ESC [ [ A
		s.phase = inParameters
	default:
		s.phase = outside
	}
	return true
}

func phaseAfterEscape(c byte) escapePhase {
	switch {
	case c == '[':
		return afterBracket
	case c == 'O':
		return inParameters
	case c == 'P' || c == ']' || c == '^' || c == '_' || c == 'X':
		return inString
	case c < '0':
		return afterEscape
	}
	return outside
}
