//go:build linux

package saved

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/pkg/termios"
)

const jsonVersion = 1

// document is the JSON form. A key that is absent or null leaves its setting alone.
type document struct {
	Version  int     `json:"version"`
	Device   *Device `json:"device,omitempty"`
	ISpeed   uint32  `json:"ispeed"`
	OSpeed   uint32  `json:"ospeed"`
	DataBits uint8   `json:"data_bits"`
	Rows     uint16  `json:"rows"`
	Columns  uint16  `json:"columns"`
	XPixels  uint16  `json:"xpixels"`
	YPixels  uint16  `json:"ypixels"`
	Line     uint8   `json:"line"`
	Min      uint8   `json:"min"`
	Time     uint8   `json:"time"`

	Flags  map[string]*bool   `json:"flags"`
	Chars  map[string]*string `json:"chars"`
	Delays map[string]*uint8  `json:"delays"`
}

// Device is the state that JSON reports and does not restore. What the device
// cannot tell is nil.
type Device struct {
	Name      string          `json:"name"`
	Exclusive *bool           `json:"excl,omitempty"`
	RS485     *bool           `json:"rs485,omitempty"`
	Scancodes *bool           `json:"scancodes,omitempty"`
	Modem     map[string]bool `json:"modem,omitempty"`
}

func (s *Snapshot) document() document {
	doc := document{
		Version: jsonVersion, ISpeed: s.InputSpeed, OSpeed: s.OutputSpeed, DataBits: s.DataBits,
		Rows: s.Size.Rows, Columns: s.Size.Columns, XPixels: s.Size.XPixels, YPixels: s.Size.YPixels,
		Line: s.Line, Min: s.Min, Time: s.Time,
		Flags: map[string]*bool{}, Chars: map[string]*string{}, Delays: map[string]*uint8{},
	}
	for flag := range (^termios.SCANCODES).All() {
		on := s.Flags.Has(flag)
		doc.Flags[flag.String()] = &on
	}
	for c, char := range s.Chars {
		text := char.String()
		doc.Chars[termios.Control(c).String()] = &text
	}
	for d, style := range s.Delays {
		doc.Delays[termios.Delay(d).String()] = &style
	}
	return doc
}

// JSON returns what "stty --json" prints, without the last newline.
func (s *Snapshot) JSON(device *Device) string {
	doc := s.document()
	doc.Device = device
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(doc) // nothing in it can fail to encode
	return strings.TrimSpace(text.String())
}

func parseJSON(text string) (Restore, error) {
	if err := readJSON(text, &Snapshot{Settings: termios.Settings{DataBits: 8}}); err != nil {
		return nil, fmt.Errorf("JSON settings: %w", err)
	}
	return func(s *Snapshot) { _ = readJSON(text, s) }, nil
}

func readJSON(text string, s *Snapshot) error {
	doc := s.document()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&doc)
	switch {
	case doc.Version != jsonVersion:
		return fmt.Errorf("they are of version %d, and this stty reads version %d", doc.Version, jsonVersion)
	case err != nil:
		return describe(err, text)
	case strings.TrimSpace(text[decoder.InputOffset():]) != "":
		return errors.New("something follows the object")
	case doc.DataBits < 5 || doc.DataBits > 8:
		return fmt.Errorf("data_bits is %d, not from 5 to 8", doc.DataBits)
	}
	s.InputSpeed, s.OutputSpeed, s.DataBits = doc.ISpeed, doc.OSpeed, doc.DataBits
	s.Size = termios.Size{Rows: doc.Rows, Columns: doc.Columns, XPixels: doc.XPixels, YPixels: doc.YPixels}
	s.Line, s.Min, s.Time = doc.Line, doc.Min, doc.Time
	return doc.readNamed(&s.Settings)
}

func (doc *document) readNamed(s *termios.Settings) error {
	for _, name := range given(doc.Flags) {
		flag, ok := termios.FlagNamed(name)
		if !ok {
			return fmt.Errorf("there is no flag %q", name)
		}
		s.Flags.Set(flag, *doc.Flags[name])
	}
	for _, name := range given(doc.Chars) {
		c, ok := termios.ControlNamed(name)
		if !ok {
			return fmt.Errorf("there is no special character %q", name)
		}
		s.Chars[c], ok = termios.ParseChar(*doc.Chars[name])
		if !ok {
			return fmt.Errorf(`%s is %q, not a character such as "a", "^C", "M-a" or "<undef>"`, name, *doc.Chars[name])
		}
	}
	for _, name := range given(doc.Delays) {
		d, ok := termios.DelayNamed(name)
		if !ok || *doc.Delays[name] > d.Max() {
			return fmt.Errorf("there is no delay %s%d", name, *doc.Delays[name])
		}
		s.Delays[d] = *doc.Delays[name]
	}
	return nil
}

// given returns the keys that are not null, in order.
func given[T bool | string | uint8](values map[string]*T) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(values)), func(name string) bool { return values[name] == nil })
}

// describe says what is wrong in the user's terms rather than Go's.
func describe(err error, text string) error {
	line := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return fmt.Errorf("line %d: %w", line(syntax.Offset), err)
	case errors.As(err, &mismatch):
		return fmt.Errorf("line %d: %s cannot take this %s", line(mismatch.Offset), mismatch.Field, mismatch.Value)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New(`the object is cut short (in a shell, put it in quotes: stty "$saved")`)
	}
	return errors.New(strings.TrimPrefix(err.Error(), "json: "))
}
