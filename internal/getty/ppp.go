//go:build linux

package getty

import (
	"bytes"
	"errors"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
)

var errPPP = errors.New("the caller speaks PPP")

// pppWatch looks for the start of an LCP frame, with which a PPP caller begins.
type pppWatch struct{ last []byte }

func (w *pppWatch) add(c byte) { w.last = append(w.last[max(0, len(w.last)-5):], c) }

func (w *pppWatch) atFrameStart() bool {
	return bytes.HasSuffix(w.last, []byte("\x7e\xff\x03\xc0\x21")) || bytes.HasSuffix(w.last, []byte("\x7e\xff\x7d\x23\xc0\x21"))
}

func (g *getty) startPPP() error {
	g.keepLine()
	modes := g.stage.promptModes(g.line, gettytab.Reading)
	modes.MakeRaw()
	if err := g.line.set(modes); err != nil {
		return err
	}
	return g.execProgram([]string{g.stage.class.Text("pp")})
}
