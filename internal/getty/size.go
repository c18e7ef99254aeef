//go:build linux

package getty

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/termios"
)

// setSize sets the window's size: first from the terminal's answer under
// --query-size, and then from any size in --stty.
func (g *getty) setSize() error {
	if g.options.querySize && !g.line.isConsole {
		if err := g.askSize(); err != nil {
			return err
		}
	}
	size, err := termios.GetSize(g.line)
	if wanted := g.options.stty.Apply(saved.Snapshot{Size: size}).Size; err == nil && wanted != size {
		if err := termios.SetSize(g.line, wanted); err != nil {
			warn(err.Error())
		}
	}
	return nil
}

// askSize sends the cursor to the far corner and asks where it is. An answer that
// comes too late is dropped by the editor.
func (g *getty) askSize() error {
	const question = "\x1b7\x1b[r\x1b[9999;9999H\x1b[6n\x1b8"
	l := g.line
	if err := l.sendExpectingEcho(question); err != nil {
		return err
	}
	var heard []byte
	defer func() { l.unread = heard }()
	for until := time.Now().Add(300*time.Millisecond + l.charTime(2*len(question))); len(heard) < 256; {
		c, err := l.readByteBefore(until)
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
