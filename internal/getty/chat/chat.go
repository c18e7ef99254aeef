// Package chat holds a conversation with a modem, as gettytab's ic and ac describe it.
package chat

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"
)

// A Script is words to expect and words to send, by turns.
type Script []word

// A word is text, with a pause between each piece and the next.
type word []string

const pause = 500 * time.Millisecond

// Parse reads words that blanks separate. "" is the empty word.
func Parse(text string) (script Script, err error) {
	for field := range strings.FieldsSeq(text) {
		if len(field) >= 2 && (field[0] == '"' || field[0] == '\'') && field[len(field)-1] == field[0] {
			field = field[1 : len(field)-1]
		}
		w, err := parseWord(field)
		if err != nil {
			return nil, err
		}
		script = append(script, w)
	}
	return script, nil
}

func parseWord(text string) (word, error) {
	w := word{""}
	for text != "" {
		plain, rest, escaped := strings.Cut(text, `\`)
		w[len(w)-1], text = w[len(w)-1]+plain, rest
		switch {
		case !escaped:
		case rest == "":
			return nil, errors.New("a word ends in a backslash")
		case rest[0] == 'p':
			w, text = append(w, ""), rest[1:]
		default:
			c, size, err := unescape(rest)
			if err != nil {
				return nil, err
			}
			w[len(w)-1], text = w[len(w)-1]+string([]byte{c}), rest[size:]
		}
	}
	return w, nil
}

// unescape decodes the escape at the start of text, which follows a backslash. It
// returns the byte, and how much of text it used.
func unescape(text string) (byte, int, error) {
	if i := strings.IndexByte("abefnrsStv", text[0]); i >= 0 {
		return "\a\b\x1b\f\n\r  \t\v"[i], 1, nil
	}
	digits, most, base := "01234567", 3, 8
	switch text[0] {
	case 'x':
		digits, most, base = "0123456789abcdefABCDEF", 2, 16
	case '0':
	default:
		return text[0], 1, nil
	}
	number := text[1:min(len(text), 1+most)]
	number = number[:len(number)-len(strings.TrimLeft(number, digits))]
	n, err := strconv.ParseUint("0"+number, base, 8)
	if err != nil || (number == "" && base == 16) {
		return 0, 0, fmt.Errorf(`\%s is not a byte`, text[:1+len(number)])
	}
	return byte(n), 1 + len(number), nil
}

// A Modem is the device that a Script talks to.
type Modem interface {
	io.ReadWriter
	SetDeadline(time.Time) error
}

// Run expects and sends the script's words. Each may take as long as patience, in
// addition to its pauses.
func (s Script) Run(m Modem, patience time.Duration) error {
	defer func() { _ = m.SetDeadline(time.Time{}) }()
	for i, w := range s {
		turn, verb := w.expect, "did not say"
		if i%2 == 1 {
			turn, verb = w.send, "did not take"
		}
		err := m.SetDeadline(time.Now().Add(patience + time.Duration(len(w)-1)*pause))
		if err == nil {
			err = turn(m)
		}
		if errors.Is(err, os.ErrDeadlineExceeded) {
			return fmt.Errorf("the modem %s %q within %v", verb, strings.Join(w, ""), patience)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (w word) send(m Modem) error {
	for i, piece := range w {
		if i > 0 {
			time.Sleep(pause)
		}
		if _, err := io.WriteString(m, piece); err != nil {
			return err
		}
	}
	return nil
}

// expect reads until the word has arrived, and no further.
func (w word) expect(m Modem) error {
	want := strings.Join(w, "")
	for heard, c := "", []byte{0}; heard != want; {
		if _, err := m.Read(c); err != nil {
			return err
		}
		heard += string(c)
		heard = heard[max(0, len(heard)-len(want)):]
	}
	return nil
}
