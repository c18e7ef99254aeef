//go:build linux

package stty

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

func (t *terminal) report(o *options) string {
	s, all := &t.Snapshot, o.style == styleAll
	switch {
	case o.style == styleSave && o.dialect == ldisc.BSD:
		return s.Gfmt1() + "\n"
	case o.style == styleSave:
		return s.GNU() + "\n"
	case o.style == styleJSON:
		return s.JSON(t.device()) + "\n"
	case o.style == styleExplain:
		return explain(s, o.dialect, t.path()) + t.explainRS485()
	case o.style == styleEverything || o.dialect == ldisc.BSD:
		return bsdReport(s, o.style)
	case o.dialect == ldisc.MINIX:
		return minixReport(s, all)
	case o.dialect == ldisc.V7:
		return v7Report(s)
	}
	return gnuReport(s, all)
}

func answerQuery(q words.Query) string {
	switch {
	case q.Report == words.Everything:
		return bsdReport(&q.Snapshot, styleEverything)
	case q.Report == words.Size:
		return fmt.Sprintln(q.Size.Rows, q.Size.Columns)
	case isSplit(&q.Snapshot):
		return fmt.Sprintln(q.InputSpeed, q.OutputSpeed)
	}
	return fmt.Sprintln(q.OutputSpeed)
}

func isSplit(s *saved.Snapshot) bool { return s.InputSpeed != 0 && s.InputSpeed != s.OutputSpeed }

// speeds returns the speeds in the form that POSIX prescribes.
func speeds(s *saved.Snapshot) string {
	if isSplit(s) {
		return fmt.Sprintf("ispeed %d baud; ospeed %d baud;", s.InputSpeed, s.OutputSpeed)
	}
	return fmt.Sprintf("speed %d baud;", s.OutputSpeed)
}

func signed(name string, on bool) string {
	if on {
		return name
	}
	return "-" + name
}

// modeWords returns the words that describe s, for a layout that names flags,
// delays ("tab") and the character size ("cs"). If usual is not nil, what agrees
// with it is left out.
func modeWords(s, usual *termios.Settings, layout string) (list []string) {
	for name := range strings.FieldsSeq(layout) {
		if word := modeWord(s, name); usual == nil || word != modeWord(usual, name) {
			list = append(list, word)
		}
	}
	return list
}

func modeWord(s *termios.Settings, name string) string {
	if d, ok := termios.DelayNamed(name); ok {
		return fmt.Sprint(name, s.Delays[d])
	}
	switch name {
	case "cs":
		return fmt.Sprint(name, s.DataBits)
	case "xtabs":
		return signed(name, s.Delays[termios.TABDLY] == termios.XTABS)
	case "lflusho":
		return signed(name, s.Flags.Has(termios.FLUSHO))
	}
	flag, _ := termios.FlagNamed(name)
	return signed(name, s.Flags.Has(flag))
}

// charValue returns the value of a special character, or of min or time, as a
// report shows it. It knows the names that all the reports use.
func charValue(s *termios.Settings, name string) string {
	switch name {
	case "min":
		return fmt.Sprint(s.Min)
	case "time":
		return fmt.Sprint(s.Time)
	case "reprint":
		return s.Chars[termios.VREPRINT].String()
	case "flush":
		return s.Chars[termios.VDISCARD].String()
	}
	c, _ := termios.ControlNamed(name)
	return s.Chars[c].String()
}

// A page fills lines with pieces of text.
type page struct {
	strings.Builder
	width, column int
}

func (p *page) add(pieces ...string) {
	for _, piece := range pieces {
		if p.column > 0 && p.column+1+len(piece) > p.width {
			p.endLine()
		} else if p.column > 0 {
			piece = " " + piece
		}
		p.WriteString(piece)
		p.column += len(piece)
	}
}

func (p *page) endLine() {
	if p.column > 0 {
		p.WriteByte('\n')
		p.column = 0
	}
}

// screenWidth returns stdout's width, or else $COLUMNS, or else 80, as GNU stty
// does.
func screenWidth() int {
	if columns, _, err := term.GetSize(syscall.Stdout); err == nil && columns > 0 {
		return columns
	}
	if n, err := strconv.ParseInt(os.Getenv("COLUMNS"), 0, 32); err == nil && n > 0 {
		return int(n)
	}
	return 80
}
