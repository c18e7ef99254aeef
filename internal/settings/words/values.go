package words

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

// trimNumberPrefix removes the white space and plus sign that C allows before a number.
func trimNumberPrefix(text string) string {
	return strings.TrimPrefix(strings.TrimLeft(text, " \t\n\v\f\r"), "+")
}

// parseNumber reads decimal, 0octal or 0xhex, with GNU's suffixes for blocks.
func parseNumber(text string, most uint64) (uint64, error) {
	digits, base, unit := trimNumberPrefix(text), 10, uint64(1)
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = hex, 16
	} else {
		if stem, ok := strings.CutSuffix(digits, "b"); ok {
			digits, unit = stem, 512
		} else if stem, ok := strings.CutSuffix(digits, "B"); ok {
			digits, unit = stem, 1024
		}
		if len(text) == 1 && unit > 1 {
			digits = "1"
		} else if strings.HasPrefix(digits, "0") {
			base = 8
		}
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n*unit > most {
		return 0, fmt.Errorf("it must be a number from 0 to %d", most)
	}
	return n * unit, nil
}

// parseChar reads a special character. As on Linux, the byte 0 disables it.
func parseChar(text string) (termios.Char, error) {
	switch {
	case text == "" || text == "^-" || text == "undef":
		return termios.Disabled, nil
	case len(text) == 1:
		return termios.Char(text[0]), nil
	case strings.HasPrefix(text, "^?"):
		return 0x7f, nil
	case text[0] == '^':
		return termios.Char(text[1] &^ 0x60), nil
	}
	if c, ok := termios.ParseChar(text); ok {
		return c, nil
	}
	n, err := parseNumber(text, 0xff)
	if err != nil {
		return 0, errors.New("it must be one byte, ^X, M-x, a number from 0 to 255, or undef")
	}
	return termios.Char(n), nil
}

var errNotSpeed = errors.New("it must be a speed in baud, such as 9600 or 134.5")

// ParseSpeed reads a decimal speed. A fraction is rounded, and a half to the even side.
func ParseSpeed(text string) (uint32, error) {
	switch text {
	case "exta":
		return 19200, nil
	case "extb":
		return 38400, nil
	}
	whole, fraction, _ := strings.Cut(trimNumberPrefix(text), ".")
	if whole == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return 0, errNotSpeed
	}
	baud, err := strconv.ParseUint(whole, 10, 32)
	fraction = strings.TrimRight(fraction, "0")
	if fraction > "5" || (fraction == "5" && baud%2 == 1) {
		baud++
	}
	switch {
	case err != nil || baud > math.MaxUint32:
		return 0, fmt.Errorf("the highest speed is %d", uint32(math.MaxUint32))
	case baud == 0 && fraction != "":
		return 0, errors.New("it would round to 0, which hangs up")
	}
	return uint32(baud), nil
}

// framing turns 8n1 and its like into words.
func framing(text string) (string, bool) {
	if len(text) < 3 || text[0] < '5' || text[0] > '8' {
		return "", false
	}
	parity := strings.Index("neoms", strings.ToLower(text[1:2]))
	stop := "cstopb" // with five data bits, cstopb gives a stop bit and a half
	switch {
	case parity < 0:
		return "", false
	case text[2:] == "1":
		stop = "-cstopb"
	case text[2:] != "2" && (text[2:] != "1.5" || text[0] != '5'):
		return "", false
	}
	return "cs" + text[:1] + " " + stop + [...]string{
		" -parenb -parodd -cmspar", " parenb -parodd -cmspar", " parenb parodd -cmspar",
		" parenb parodd cmspar", " parenb -parodd cmspar",
	}[parity], true
}
