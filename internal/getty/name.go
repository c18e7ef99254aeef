//go:build linux

package getty

import (
	"cmp"
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/gettytab"
	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/pkg/hw"
)

// keyGap is a silence that does not occur inside one key, or one echo.
const keyGap = 150 * time.Millisecond

// sequenceGap is a silence that does not occur inside a terminal's control
// sequence, even one that a network has split.
const sequenceGap = 800 * time.Millisecond

// The reasons to greet again.
var (
	errNextStage  = errors.New("BREAK")
	errFirstStage = errors.New("nobody is at this speed")
	errNewBanner  = errors.New("the banner has changed")
)

// obtainName greets and prompts until there is a name for login.
func (g *getty) obtainName() (loginname.Name, error) {
	g.banner.changes.watchReloads()
	if err := g.greet(true); err != nil {
		return loginname.Name{}, err
	}
	if g.stage.skipsName() {
		return loginname.Name{Text: g.stage.user(), Return: true}, g.listenForEcho()
	}
	for g.options.loginPause {
		err := g.awaitKey("[press ENTER to login]\r\n")
		if err == nil {
			break
		} else if err := g.startOver(err); err != nil {
			return loginname.Name{}, err
		}
	}
	if user := g.stage.user(); user != "" {
		err := g.line.sendExpectingEcho(g.prompt() + user + " (automatic login)\r\n")
		return loginname.Name{Text: user, Return: true}, cmp.Or(err, g.listenForEcho())
	}
	for first := true; ; first = false {
		name, err := g.askName(first)
		if err == nil && name.Text != "" {
			return name, nil
		}
		if err := g.startOver(err); err != nil {
			return name, err
		}
	}
}

// startOver greets again if reason is nil, which stands for an empty name, or is
// errNewBanner, errNextStage or errFirstStage. It returns any other reason as it
// is.
func (g *getty) startOver(reason error) error {
	switch {
	case reason == nil:
		return g.greet(false)
	case errors.Is(reason, errNewBanner):
		if g.stage.hasClass() || g.options.noNewline {
			_ = g.line.sendExpectingEcho("\r\n")
		}
		return g.greet(true)
	case errors.Is(reason, errNextStage):
		g.stage = g.stage.next
	case errors.Is(reason, errFirstStage):
		g.stage = g.plan.stages[0]
	default:
		return reason
	}
	g.line.loopback, g.input.typed = loopback{}, nil
	if queued, _ := g.line.OutputQueued(); queued > 0 {
		_ = g.line.Flush(hw.Output)
	}
	for range g.plan.stages { // past any further speed that the device lacks
		if err := g.line.set(g.stage.promptModes(g.line, gettytab.Greeting)); err != nil {
			return err
		}
		if !g.line.lacksSpeed() || g.stage == g.plan.stages[0] {
			break
		}
		g.stage = cmp.Or(g.stage.next, g.plan.stages[0])
	}
	g.line.discardInput() // the rest of a long BREAK
	return g.greet(true)
}

func (g *getty) awaitKey(message string) error {
	if err := g.line.sendExpectingEcho(message); err != nil {
		return err
	}
	for editor := new(loginname.Editor); !editor.Busy(); {
		event, err := g.nextEvent(editor)
		switch {
		case err != nil:
			return err
		case event == loginname.Break && g.breakChangesStage():
			return errNextStage
		case event == loginname.Entered:
			name, _ := editor.Name()
			return g.skipLineEnd(name)
		case event == loginname.EndOfFile:
			return errQuit
		}
	}
	return nil
}

func (g *getty) breakChangesStage() bool { return g.stage.next != nil && !g.options.fixedSpeed }

// listenForEcho reads the banner back from a line that echoes, so that it does not
// become the input of a login that needs no name.
func (g *getty) listenForEcho() error {
	l := g.line
	for limit := time.Now().Add(5 * time.Second); len(l.loopback.expected) > 0 && !l.isConsole && time.Now().Before(limit); {
		c, err := l.readByteBefore(time.Now().Add(keyGap + l.charTime(2)))
		if errors.Is(err, errQuiet) {
			break
		} else if err != nil {
			return err
		}
		g.input.typed = append(g.input.typed, l.loopback.filter(c)...)
	}
	g.input.typed = append(g.input.typed, l.loopback.releaseHeld()...)
	if l.loopback.echoes() {
		l.awaitSilence(20 * time.Millisecond)
	}
	return nil
}

// askName prompts until the name is one that login can be given, or is empty.
func (g *getty) askName(first bool) (loginname.Name, error) {
	for message := ""; ; first = false {
		if err := g.line.sendExpectingEcho(message + g.prompt()); err != nil {
			return loginname.Name{}, err
		}
		if wait := g.stage.class.Number("pf"); first && wait > 0 {
			time.Sleep(seconds(uint(wait)))
			g.line.discardInput()
		}
		editor := &loginname.Editor{Style: g.stage.editorStyle(g.line)}
		proc.ShedPages()
		if err := g.edit(editor); err != nil {
			return loginname.Name{}, err
		}
		name, refusal := editor.Name()
		g.line.unread = slices.Concat(editor.Rest, g.input.typed, g.line.unread)
		g.input.typed = nil
		if err := g.line.send("\r\n"); err != nil {
			return name, err
		}
		if err := g.skipLineEnd(name); err != nil || refusal == nil {
			return name, err
		}
		message = strings.ToUpper(refusal.Error()[:1]) + refusal.Error()[1:] + ".\r\n"
	}
}

// edit gives keys to the editor and echoes them. It returns nil when a line has
// been entered.
func (g *getty) edit(editor *loginname.Editor) error {
	for {
		event, err := g.nextEvent(editor)
		echo := editor.TakeEcho()
		if err == nil && !g.line.loopback.echoes() {
			err = g.line.send(string(echo))
		}
		switch name, _ := editor.Name(); {
		case event == loginname.Entered && g.line.loopback.isModemReply(name.Text):
			*editor = loginname.Editor{Style: editor.Style}
			g.line.awaitSilence(keyGap) // a new prompt would only be answered again
		case err != nil || event == loginname.Entered:
			return err
		case event == loginname.EndOfFile:
			return errors.Join(errQuit, g.line.send("\r\n"))
		case event == loginname.Break && g.breakChangesStage():
			return errNextStage
		}
	}
}

// skipLineEnd takes the second half of CR LF, CR NUL or LF CR, which login would
// read as an empty password.
func (g *getty) skipLineEnd(name loginname.Name) error {
	l := g.line
	for {
		c, err := l.readByteBefore(time.Now().Add(keyGap + l.charTime(2)))
		if errors.Is(err, errQuiet) {
			return nil
		} else if err != nil {
			return err
		}
		sameKeyAgain := (c&0x7f == '\r') == name.Return && !l.loopback.echoes()
		if !isLineEnd(c) || sameKeyAgain {
			l.unread = slices.Insert(l.unread, 0, c)
			return nil
		}
		if !l.loopback.echoes() { // only an echo brings more than one further line end
			return nil
		}
	}
}

// nextEvent takes one step in reading a name: it gives the editor one typed byte,
// or waits for a byte or a silence. A reason to greet again comes back as an
// error.
func (g *getty) nextEvent(editor *loginname.Editor) (loginname.Event, error) {
	l := g.line
	if len(g.input.typed) > 0 {
		g.keepLine()
		c := g.input.typed[0]
		g.input.typed = g.input.typed[1:]
		return editor.Type(c), nil
	}
	g.banner.changes.collect()
	if g.banner.changes.stale && !editor.Busy() && len(l.loopback.held) == 0 {
		g.banner.changes.stale = false
		if g.bannerText() != g.banner.shown {
			return loginname.Nothing, errNewBanner
		}
	}
	undecided, until := editor.Undecided() || len(l.loopback.held) > 0, g.nameDeadline
	var silenceEnds time.Time
	switch {
	case editor.InSequence():
		silenceEnds = g.input.heardAt.Add(sequenceGap)
	case undecided:
		silenceEnds = g.input.heardAt.Add(keyGap + l.charTime(2))
	case g.stage != g.plan.stages[0] && g.options.speedIdleSeconds > 0:
		silenceEnds = g.input.heardAt.Add(seconds(g.options.speedIdleSeconds))
	}
	if until.IsZero() || (!silenceEnds.IsZero() && silenceEnds.Before(until)) {
		until = silenceEnds
	}
	c, err := l.readFromCaller(until, g.banner.changes.addTo)
	if err == nil {
		g.input.ppp.add(c)
	}
	switch now := time.Now(); {
	case !g.nameDeadline.IsZero() && !now.Before(g.nameDeadline):
		return loginname.Nothing, os.ErrDeadlineExceeded
	case err == nil && g.input.ppp.atFrameStart() && g.stage.class.Has("pp"):
		return loginname.Nothing, errPPP
	case err == nil:
		g.input.heardAt, g.input.typed = now, l.loopback.filter(c)
	case !errors.Is(err, errQuiet):
		return loginname.Nothing, err
	case silenceEnds.IsZero() || now.Before(silenceEnds):
	case len(l.loopback.held) > 0:
		g.input.typed = l.loopback.releaseHeld()
	case undecided:
		return editor.StopWaiting(), nil
	default:
		return loginname.Nothing, errFirstStage
	}
	return loginname.Nothing, nil
}

// inputState is the state of reading that outlasts one name.
type inputState struct {
	typed   []byte    // known not to be echo, and not yet given to the editor
	heardAt time.Time // when the last byte arrived
	ppp     pppWatch
}
