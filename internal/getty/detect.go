//go:build linux

package getty

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/pkg/termios"
)

// chooseClass lets the far end pick the speed, if the first class has ab or ps and
// no speed was given. It uses the class named for that speed if there is one.
func (g *getty) chooseClass() error {
	var name string
	var baud uint32
	var err error
	switch {
	case len(g.options.speeds) > 0:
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
	c, err := g.line.readByteBefore(time.Now().Add(5 * time.Second))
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
		c, err := g.line.awaitCaller(g.nameDeadline)
		if err != nil {
			return 0, err
		} else if isLineEnd(c) {
			break
		}
		g.keepLine()
		text = append(text, c&0x7f)
	}
	baud, _ := strconv.ParseUint(strings.TrimPrefix(string(text), "B"), 10, 31)
	return uint32(baud), nil
}
