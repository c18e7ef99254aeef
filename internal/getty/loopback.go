package getty

import (
	"bytes"
	"slices"
	"strings"
	"time"
)

// A loopback recognises getty's own output on a line that sends back all that
// is sent on it, such as RS-485 or a modem in command mode.
//
// Input that begins as the output did is held. If it soon differs from the
// output, or stops, it counts as typed after all.
type loopback struct {
	expected []byte    // the output, without its line ends, which a modem may change
	matched  int       // how much of expected has come back
	held     []byte    // the input that may be echo
	expires  time.Time // when an echo would have begun at the latest
	proven   bool      // the line has been heard to echo
}

const (
	echoDelay   = time.Second
	maxExpected = 256 << 10
)

func isLineEnd(c byte) bool { return c&0x7f == '\r' || c&0x7f == '\n' || c == 0 }

// echoes reports whether the line has been heard to echo.
func (e *loopback) echoes() bool { return e.proven }

func (e *loopback) expectEcho(text string, sending time.Duration) {
	if e.matched == 0 && (time.Now().After(e.expires) || len(e.expected) > maxExpected) {
		e.expected = nil
	}
	for _, c := range []byte(text) {
		if !isLineEnd(c) {
			e.expected = append(e.expected, c)
		}
	}
	e.expires = time.Now().Add(sending + echoDelay)
}

// filter takes a byte from the line, and returns those that count as typed.
func (e *loopback) filter(c byte) (typed []byte) {
	if len(e.held) == 0 && time.Now().After(e.expires) {
		e.expected = nil
	}
	isBreak := c == 0 && len(e.held) == 0
	if len(e.expected) == 0 || isBreak {
		return []byte{c}
	}
	e.held = append(e.held, c)
	// Case and the top bit may have been changed on the way.
	switch want := e.expected[e.matched]; {
	case isLineEnd(c):
	case (c^want)&0x7f&^0x20 == 0:
		e.matched++
		if e.matched == len(e.expected) {
			*e = loopback{proven: true}
		}
	case !e.isSurelyEcho():
		typed = e.releaseHeld()
		e.expected = nil
		return typed
	default: // something was lost or added: find our place again, if we can
		if skip := bytes.IndexByte(e.expected[e.matched:min(e.matched+3, len(e.expected)-1)], c); skip >= 0 {
			e.matched += skip + 1
		}
	}
	return nil
}

// isSurelyEcho reports whether the input that has matched so far could not be a
// name.
func (e *loopback) isSurelyEcho() bool {
	beginsWithLineEnd := e.matched >= 2 && isLineEnd(e.held[0])
	looksLikeProse := e.matched >= 8 && strings.ContainsAny(string(e.expected[:e.matched]), " :")
	return beginsWithLineEnd || looksLikeProse
}

// isModemReply reports whether line is a modem's result code. Only a line that has
// been heard to echo is taken to have a modem in command mode.
func (e *loopback) isModemReply(line string) bool {
	return e.proven && slices.Contains([]string{"OK", "ERROR", "RING"}, line)
}

// releaseHeld stops holding input. It returns the held bytes as typed, unless they
// are surely echo.
func (e *loopback) releaseHeld() (typed []byte) {
	if e.isSurelyEcho() {
		*e = loopback{proven: true}
	}
	typed, e.held, e.matched = e.held, nil, 0
	return typed
}
