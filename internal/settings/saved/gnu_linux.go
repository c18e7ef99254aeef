package saved

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/termios"
)

// GNU's form is the C library's struct termios in hex: four flag words and 32
// characters, then both speeds if one has no code.
const (
	gnuWords  = 4
	gnuFields = gnuWords + 32
)

// GNU returns what "stty -g" prints. Settings that Linux lacks come at the end,
// each after a plus sign.
func (s *Snapshot) GNU() string {
	t := s.Linux
	lost := termios.ToLinux(s.Settings, &t)
	fields := append(make([]uint32, 0, gnuFields+2), t.Iflag, t.Oflag, t.Cflag, t.Lflag)
	for _, c := range t.Cc {
		fields = append(fields, uint32(c))
	}
	fields = fields[:gnuFields]
	if t.Cflag&unix.CBAUD == unix.BOTHER || t.Cflag&unix.CIBAUD == unix.BOTHER<<unix.IBSHIFT {
		fields = append(fields, t.Ispeed, t.Ospeed)
	}
	text := make([]byte, 0, 128)
	for _, field := range fields {
		text = append(strconv.AppendUint(text, uint64(field), 16), ':')
	}
	if lost == nil {
		return string(text[:len(text)-1])
	}
	return string(text[:len(text)-1]) + extras(s.Settings)
}

func extras(s termios.Settings) (text string) {
	plain := OnLinux(s)
	for flag := range (s.Flags &^ plain.Flags).All() {
		text += "+" + flag.String()
	}
	for d, style := range s.Delays {
		if style != plain.Delays[d] {
			text += fmt.Sprintf("+%v=%x", termios.Delay(d), style)
		}
	}
	for c, char := range s.Chars {
		if char != plain.Chars[c] {
			text += fmt.Sprintf("+%v=%x", termios.Control(c), byte(char))
		}
	}
	return text
}

func parseGNU(text string) (Restore, error) {
	parts := strings.Split(text, "+")
	fields := strings.Split(parts[0], ":")
	if len(fields) != gnuFields && len(fields) != gnuFields+2 {
		return nil, fmt.Errorf("saved settings have %d or %d fields, and these have %d: were they cut short, "+
			"or made on another system? (from macOS or FreeBSD, use the gfmt1 string of its own stty -g)",
			gnuFields, gnuFields+2, len(fields))
	}
	var t unix.Termios
	numbers := make([]uint32, len(fields))
	for i, field := range fields {
		bits, c := 32, i-gnuWords
		if 0 <= c && i < gnuFields {
			bits = 8
		}
		n, err := strconv.ParseUint(strings.TrimPrefix(field, "0x"), 16, bits)
		switch {
		case err != nil:
			return nil, fmt.Errorf("field %d of the saved settings is %q, not a hex number of %d bits", i+1, field, bits)
		case bits == 8 && c < len(t.Cc):
			t.Cc[c] = byte(n)
		case bits == 8 && n != 0:
			return nil, fmt.Errorf("field %d of the saved settings is a character that Linux does not have", i+1)
		}
		numbers[i] = uint32(n)
	}
	t.Iflag, t.Oflag, t.Cflag, t.Lflag = numbers[0], numbers[1], numbers[2], numbers[3]
	var extra termios.Settings
	for _, part := range parts[1:] {
		if !setExtra(&extra, part) {
			return nil, fmt.Errorf("the saved settings end in an unknown %q", "+"+part)
		}
	}
	return func(s *Snapshot) {
		t.Line, t.Ispeed, t.Ospeed = s.Line, s.InputSpeed, s.OutputSpeed
		if len(numbers) > gnuFields {
			t.Ispeed, t.Ospeed = numbers[gnuFields], numbers[gnuFields+1]
		}
		s.Linux, s.Settings = t, termios.FromLinux(&t).Patch(termios.Settings{}, extra)
		s.JoinSpeeds()
	}, nil
}

func setExtra(s *termios.Settings, text string) bool {
	name, value, _ := strings.Cut(text, "=")
	if flag, ok := termios.FlagNamed(text); ok {
		s.Flags |= flag
		return true
	}
	n, err := strconv.ParseUint(value, 16, 8)
	if c, ok := termios.ControlNamed(name); ok && err == nil {
		s.Chars[c] = termios.CharOf(byte(n))
		return true
	}
	if d, ok := termios.DelayNamed(name); ok && err == nil && uint8(n) <= d.Max() {
		s.Delays[d] = uint8(n)
		return true
	}
	return false
}
