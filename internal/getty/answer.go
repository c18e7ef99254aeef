//go:build linux

package getty

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/chat"
	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// answer prepares the modem, and returns when somebody is on the line.
func (g *getty) answer() error {
	l, modes := g.line, g.stage.promptModes(g.line, gettytab.Greeting)
	// A modem takes commands without carrier, and drops carrier when it is reset.
	local := modes
	if g.options.initString != "" || g.stage.class.Has("ic") || g.stage.class.Has("ac") {
		local.Flags |= termios.CLOCAL
	}
	if err := l.set(local); err != nil {
		return err
	}
	l.discardInput()
	if _, err := l.Write(decodeInitString(g.options.initString)); err != nil {
		return err
	}
	if err := g.chatWithModem(); err != nil {
		return err
	}
	if lines, err := l.Lines(); err == nil && lines&hw.DCD == 0 && !modes.Flags.Has(termios.CLOCAL) {
		if err := l.whileLent(func() error { return l.WaitCarrier(context.Background()) }); err != nil {
			return err
		}
		g.keepLine()
	}
	if err := l.set(modes); err != nil || !g.options.extractBaud {
		return err
	}
	return g.takeSpeedFromModem()
}

// decodeInitString turns the text of --init-string into bytes. \NNN is a byte in
// octal, and \\ is a backslash.
func decodeInitString(text string) (data []byte) {
	for i := 0; i < len(text); i++ {
		c, rest := text[i], text[i+1:]
		digits := min(3, len(rest)-len(strings.TrimLeft(rest, "01234567")))
		if c == '\\' && digits > 0 {
			n, _ := strconv.ParseUint(rest[:digits], 8, 16)
			c, i = byte(n), i+digits
		} else if c == '\\' && strings.HasPrefix(rest, `\`) {
			i++
		}
		data = append(data, c)
	}
	return data
}

// chatWithModem runs the class's ic script, which prepares the modem. If the class
// has an ac script, it then waits for a ring and answers with that.
func (g *getty) chatWithModem() error {
	class := g.stage.class
	run := func(name string) error {
		script, _ := chat.Parse(class.Text(name)) // gettytab refuses a class whose script is bad
		if class.Number("dc") != 0 && len(script) > 0 {
			logToSystem(warning, fmt.Sprintf("%s: starting %s=%s", g.line.name, name, class.Text(name)))
		}
		if err := script.Run(g.line, seconds(uint(cmp.Or(class.Number("ct"), 10)))); err != nil {
			return fmt.Errorf("%s: %s: %w", g.line.name, name, err)
		}
		return nil
	}
	if err := run("ic"); err != nil || !class.Has("ac") {
		return err
	}
	// Wait for a ring, past the line ends that the modem's last answer leaves.
	var until time.Time
	if class.Number("rt") > 0 {
		until = time.Now().Add(seconds(uint(class.Number("rt"))))
	}
	c := byte('\n')
	for isLineEnd(c) {
		var err error
		c, err = g.line.awaitCaller(until)
		if errors.Is(err, errQuiet) {
			return errQuit // so that the next getty prepares the modem afresh
		} else if err != nil {
			return err
		}
	}
	g.line.unread = []byte{c}
	g.keepLine()
	return run("ac")
}

// takeSpeedFromModem uses the first number in a message such as CONNECT 2400.
func (g *getty) takeSpeedFromModem() error {
	var number string
	complete := false // something other than a digit has followed the number
	for until := time.Now().Add(2 * time.Second); time.Now().Before(until) && len(number) < 20; {
		c, err := g.line.readByteBefore(until)
		c &= 0x7f
		switch {
		case errors.Is(err, errQuiet):
		case err != nil:
			return err
		case number != "" && isLineEnd(c):
			return g.useConnectSpeed(number)
		case '0' <= c && c <= '9' && !complete:
			number += string(rune(c))
		default:
			complete = number != ""
		}
	}
	return g.useConnectSpeed(number)
}

// useConnectSpeed makes the speed that the modem reported the first stage's. If
// the device lacks that speed, the line keeps its own.
func (g *getty) useConnectSpeed(number string) error {
	baud, err := strconv.ParseUint(number, 10, 32)
	if err != nil || baud < 50 {
		return nil //nolint:nilerr // it was no speed, so the line keeps its own
	}
	trial := *g.stage
	trial.in, trial.out = uint32(baud), uint32(baud)
	if err := g.line.set(trial.promptModes(g.line, gettytab.Greeting)); err != nil || g.line.lacksSpeed() {
		return err
	}
	g.plan.beginAt(uint32(baud))
	g.stage = g.plan.stages[0]
	return nil
}

// prepareForBanner sets the line's modes, waits for --wait-cr and for the modem to
// fall silent, discards the input so far, and sets the window's size.
func (g *getty) prepareForBanner() error {
	l := g.line
	if g.stage.class.Has("pl") && g.stage.class.Has("pp") {
		return errPPP
	}
	if err := l.set(g.stage.promptModes(l, gettytab.Greeting)); err != nil {
		return err
	}
	for c := byte(1); g.options.waitCR && (c == 0 || !isLineEnd(c)); {
		var err error
		c, err = l.awaitCaller(g.nameDeadline)
		if err != nil {
			return err
		}
		g.keepLine()
	}
	if class := g.stage.class; g.options.initString != "" || g.options.extractBaud || class.Has("ic") || class.Has("ac") {
		l.awaitSilence(400 * time.Millisecond) // for the rest of what the modem has to say
	} else if g.options.waitCR {
		l.awaitSilence(20 * time.Millisecond) // for the other half of CR LF
	}
	time.Sleep(seconds(uint(g.stage.class.Number("de"))))
	l.discardInput() // what arrives from here on counts as typed
	return g.setSize()
}
