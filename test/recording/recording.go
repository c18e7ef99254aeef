// Package recording gives tests what the real drivers of V7, 4.4BSD and MINIX did
// with given keystrokes. testdata/README.md describes the files.
package recording

import (
	"bytes"
	"embed"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
)

//go:embed testdata/*.jsonl
var files embed.FS

// A Case is one recording.
type Case struct {
	Name  string
	Steps []Step
	Result

	// A case of V7 starts with these modes.
	Flags       Octal
	Erase, Kill int8
	Tchars      [6]int8
	// A case of a [Driver] starts with these words of stty.
	Settings string
}

// A Result is what could be seen of a Case.
type Result struct {
	Screen    Bytes
	Reads     []Bytes
	Signals   []string
	Counts    []int
	Outq      Bytes
	Errno     int
	IoctlData Bytes `json:"ioctl_data"`
}

// A Step is one action. Which field is its argument depends on Op.
type Step struct {
	Op     string
	Data   Bytes
	Flags  Octal
	Number int
	Text   string // stty's words, or the name of a request
}

// Bytes are written in hex.
type Bytes string

// Octal is a flag word written in octal.
type Octal sgtty.Flags

// Load returns the cases of one file, all in the form of steps.
func Load(t *testing.T, name string) []Case {
	t.Helper()
	data, err := files.ReadFile("testdata/" + name + ".jsonl")
	if err != nil {
		t.Fatal(err)
	}
	var cases []Case
	for line := range bytes.Lines(data) {
		var row struct {
			Case
			Typed, Written Bytes
		}
		if err := json.Unmarshal(line, &row); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if row.Steps == nil {
			row.Steps = []Step{{Op: "type", Data: row.Typed}, {Op: "write", Data: row.Written}, {Op: "read", Number: 512}}
		}
		if slices.Contains(row.Steps, Step{Op: "ioctl", Number: int(sgtty.TIOCGETP.V7())}) {
			row.IoctlData = inNativeOrder(row.IoctlData)
		}
		cases = append(cases, row.Case)
	}
	return cases
}

// inNativeOrder converts a PDP-11's sgttyb, whose flag word has its low byte first.
func inNativeOrder(sgttyb Bytes) Bytes {
	const flagsAt = 4
	data := []byte(sgttyb)
	binary.NativeEndian.PutUint16(data[flagsAt:], binary.LittleEndian.Uint16(data[flagsAt:]))
	return Bytes(data)
}

// Sgttyb returns the modes that the case starts with. The console had no speed.
func (c Case) Sgttyb() sgtty.Sgttyb {
	return sgtty.Sgttyb{Erase: byte(c.Erase), Kill: byte(c.Kill), Flags: sgtty.Flags(c.Flags)}
}

// Chars returns the special characters that the case starts with.
func (c Case) Chars() sgtty.Tchars {
	t := c.Tchars
	return sgtty.Tchars{
		Intr: byte(t[0]), Quit: byte(t[1]), Start: byte(t[2]), Stop: byte(t[3]), EOF: byte(t[4]), Break: byte(t[5]),
	}
}

// String shows every field, so that two results are equal if their strings are.
func (r Result) String() string {
	return fmt.Sprintf("screen %q reads %q signals %q counts %d outq %q errno %d data %q",
		r.Screen, r.Reads, r.Signals, r.Counts, r.Outq, r.Errno, r.IoctlData)
}

// String shows the operation and whichever argument it has.
func (s Step) String() string {
	if number := s.Number + int(s.Flags); number != 0 {
		return fmt.Sprint(s.Op, " ", number)
	}
	return fmt.Sprintf("%s %q", s.Op, string(s.Data)+s.Text)
}

// UnmarshalText decodes hex.
func (b *Bytes) UnmarshalText(text []byte) error {
	data, err := hex.AppendDecode(nil, text)
	*b = Bytes(data)
	return err
}

// UnmarshalText decodes octal.
func (o *Octal) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 8, 16)
	*o = Octal(n)
	return err
}

// UnmarshalJSON decodes a pair of operation and argument.
func (s *Step) UnmarshalJSON(data []byte) error {
	var pair [2]json.RawMessage
	if err := json.Unmarshal(data, &pair); err != nil {
		return err
	}
	if err := json.Unmarshal(pair[0], &s.Op); err != nil {
		return err
	}
	switch s.Op {
	case "type", "parity", "write":
		return json.Unmarshal(pair[1], &s.Data)
	case "setp", "setn":
		return json.Unmarshal(pair[1], &s.Flags)
	}
	if pair[1][0] == '"' {
		return json.Unmarshal(pair[1], &s.Text)
	}
	return json.Unmarshal(pair[1], &s.Number)
}
