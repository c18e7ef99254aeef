package getty

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/gettytab"
	"github.com/ttykit/ttykit/pkg/termios"
)

// chooseClass lets the far end pick the class, where the first class says so.
func (g *getty) chooseClass() error {
	var name string
	var baud uint32
	var err error
	switch {
	case len(g.speeds) > 0:
	case g.stage.class.Has("ab"):
		baud, err = g.autobaud()
		name = fmt.Sprint(baud, "-baud")
	case g.stage.class.Has("ps"):
		baud, err = g.askPortSelector()
		name = fmt.Sprint("std.", baud)
	}
	if err != nil || baud == 0 {
		return err
	}
	if g.plan.table.Has(name) {
		err = g.plan.useClass(name)
	} else {
		g.plan.useSpeeds([]uint32{baud})
	}
	g.stage = g.plan.stages[0]
	return err
}

// autobaud tells the terminal's speed by how its CR looks at 2400 baud.
func (g *getty) autobaud() (uint32, error) {
	modes := g.stage.promptModes(g.line, gettytab.Reading)
	modes.InputSpeed, modes.OutputSpeed, modes.DataBits = 2400, 2400, 8
	modes.Flags &^= termios.PARENB | termios.INPCK | termios.ISTRIP
	if err := g.line.set(modes); err != nil {
		return 0, err
	}
	c, err := g.line.readUntil(time.Now().Add(5 * time.Second))
	switch {
	case errors.Is(err, errQuiet) || c == 0o377:
		return 9600, nil
	case c == 0o200:
		time.Sleep(40 * time.Millisecond) // for the rest of so slow a character
		return 300, err
	case c == 0o346:
		return 1200, err
	case c&0x7f == '\r':
		return 2400, err
	}
	return 4800, err
}

// askPortSelector reads a line such as B4800 from a MICOM port selector.
func (g *getty) askPortSelector() (uint32, error) {
	if err := g.line.set(g.stage.promptModes(g.line, gettytab.Reading)); err != nil {
		return 0, err
	}
	var text []byte
	for len(text) < 20 {
		c, err := g.line.readUntil(g.giveUpAt)
		if err != nil {
			return 0, err
		} else if isLineEnd(c) {
			break
		}
		text = append(text, c&0x7f)
	}
	baud, _ := strconv.ParseUint(strings.TrimPrefix(string(text), "B"), 10, 31)
	return uint32(baud), nil
}

// settleIn does what comes before the first banner.
func (g *getty) settleIn() error {
	l := g.line
	if g.stage.class.Has("pl") && g.stage.class.Has("pp") {
		return errPPP
	}
	if err := l.set(g.stage.promptModes(l, gettytab.Greeting)); err != nil {
		return err
	}
	for c := byte(1); g.waitCR && (c == 0 || !isLineEnd(c)); {
		var err error
		if c, err = l.readUntil(g.giveUpAt); err != nil {
			return err
		}
	}
	if class := g.stage.class; g.initString != "" || g.extractBaud || class.Has("ic") || class.Has("ac") {
		l.awaitSilence(400 * time.Millisecond) // for the rest of what the modem has to say
	} else if g.waitCR {
		l.awaitSilence(20 * time.Millisecond) // for the other half of CR LF
	}
	time.Sleep(seconds(uint(g.stage.class.Number("de"))))
	l.discardInput() // the last time: whatever follows the prompt is meant
	if g.querySize && !l.isConsole {
		return g.askSize()
	}
	return nil
}

// askSize sends the cursor to the far corner and asks where it is. An answer that
// comes too late is dropped by the editor.
func (g *getty) askSize() error {
	const question = "\x1b7\x1b[r\x1b[9999;9999H\x1b[6n\x1b8"
	l := g.line
	if err := l.say(question); err != nil {
		return err
	}
	var heard []byte
	defer func() { l.unread = heard }()
	for until := time.Now().Add(300*time.Millisecond + l.charTime(2*len(question))); len(heard) < 256; {
		c, err := l.readUntil(until)
		if errors.Is(err, errQuiet) {
			return nil
		} else if err != nil {
			return err
		}
		heard = append(heard, c)
		var size termios.Size
		start := max(0, bytes.LastIndexByte(heard, 0x1b))
		if _, err := fmt.Sscanf(string(heard[start:]), "\x1b[%d;%dR", &size.Rows, &size.Columns); err == nil && size.Rows > 1 && size.Columns > 1 {
			heard = heard[:start]
			return termios.SetSize(l, size)
		}
	}
	return nil
}

var errPPP = errors.New("the caller speaks PPP")

// pppWatch looks for the start of an LCP frame.
type pppWatch struct{ last []byte }

func (w *pppWatch) sees(c byte) bool {
	w.last = append(w.last[max(0, len(w.last)-5):], c)
	return bytes.HasSuffix(w.last, []byte("\x7e\xff\x03\xc0\x21")) || bytes.HasSuffix(w.last, []byte("\x7e\xff\x7d\x23\xc0\x21"))
}
