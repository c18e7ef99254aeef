//go:build linux

package getty

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/words"
)

// takeOperands reads agetty's two orders, with the speeds before or after the line, and
// BSD's, with a class before the line.
func (o *options) takeOperands(operands []string) error {
	for i := range operands {
		operands[i] = strings.TrimSuffix(operands[i], "\r") // from an inittab with CRLF line ends
	}
	operands = slices.DeleteFunc(operands, func(s string) bool { return s == "" }) // systemd may add an empty TERM
	if len(operands) > 0 && o.namesClass(operands[0]) {
		o.class, operands = operands[0], operands[1:]
		o.line = "-" // as in BSD, unless a line follows
	}
	hasSpeeds := false
	if at := slices.IndexFunc(operands[:min(2, len(operands))], isSpeedList); at >= 0 {
		speeds, err := parseSpeeds(operands[at])
		if err != nil {
			return err
		}
		o.speeds, hasSpeeds, operands = speeds, true, slices.Delete(operands, at, at+1)
	}
	if len(operands) > 0 {
		o.line = operands[0]
	}
	if len(operands) > 1 {
		o.term = operands[1]
	}
	// tty33 is a type of terminal as well as a device, so an unplugged line may well come before it.
	mayBeClass := o.class == "" && !strings.Contains(o.line, "tty") && !isDevice(o.line)
	switch {
	case mayBeClass && o.term != "" && isDevice(o.term):
		o.doubt(fmt.Errorf("%q is taken for the line and %q for the terminal's type, since %q is no speed and no class of the gettytab",
			o.line, o.term, o.line))
	case o.gettytab != "" && o.namesClass(o.term):
		o.doubt(fmt.Errorf("%q is taken for the terminal's type; as a class, it must come before the line", o.term))
	case strings.Contains(o.term, ","):
		o.doubt(fmt.Errorf("%q is a bad list of speeds, and is taken for the terminal's type", o.term))
	case len(operands) > 2 && !hasSpeeds: // most likely a mistyped speed
		o.doubt(fmt.Errorf("too many operands: %q is the line, %q the terminal's type, and %q is ignored",
			o.line, o.term, strings.Join(operands[2:], " ")))
	}
	return nil
}

// namesClass reports whether the first operand is a class of the gettytab. A device or a
// speed of the same name wins. BSD's classes 1 to 9 are slower than any speed.
func (o *options) namesClass(operand string) bool {
	if o.class != "" || operand == "" || isDevice(operand) {
		return false
	}
	if speeds, _ := parseSpeeds(operand); len(speeds) > 0 && (speeds[0] == 0 || speeds[0] >= 50) {
		return false
	}
	table, err := loadTable(o.gettytab, operand)
	return err == nil && table.Has(operand)
}

func isDevice(operand string) bool {
	_, err := os.Stat(pathOfLine(operand))
	return err == nil || operand == "-"
}

// isSpeedList is true for digits and commas, and for a good list with a speed such as 134.5.
func isSpeedList(operand string) bool {
	if strings.Trim(operand, "0123456789,") == "" {
		return true
	}
	_, err := parseSpeeds(operand)
	return err == nil && strings.Trim(operand, "0123456789,.") == ""
}

func parseSpeeds(list string) (speeds []uint32, _ error) {
	for text := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		baud, err := words.ParseSpeed(text)
		if err != nil {
			return nil, fmt.Errorf("bad speed %q: %w", text, err)
		}
		speeds = append(speeds, baud)
	}
	return speeds, nil
}
