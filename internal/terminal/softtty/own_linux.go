package softtty

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An Own is the command's own [Terminal], whose far end is the user's keyboard and screen.
type Own struct {
	t       *Terminal
	carrier carrier
}

// OwnParts are what an Own is made of.
type OwnParts struct {
	Dialect  ldisc.Dialect
	Settings termios.Settings
	// AskedHangUp says that the user has turned HUPCL on.
	AskedHangUp bool
	Line        *wire.Line
	Host        *pty.Host
	Keyboard    *outer.Keyboard
	Screen      *outer.Screen
	Trace       *ioctls.Trace
	Now         func() time.Time
}

// NewOwn prepares a pty for a program that is about to start.
func NewOwn(p OwnParts) (*Own, error) {
	far := farEnd{
		line: p.Line, keys: p.Keyboard, screen: p.Screen,
		newControls: func(*output) controls { return ownLine{p.Line} },
		newFeed:     func(typed *keyFeed, _ *output) feed { return typed },
	}
	if p.Keyboard.Piped() {
		far.pipe = p.Keyboard
		far.newFeed = func(typed *keyFeed, o *output) feed { return newPipeFeed(typed, p.Keyboard, o) }
	}
	t := assemble(core{dialect: p.Dialect, settings: p.Settings, askedHangUp: p.AskedHangUp, host: p.Host, trace: p.Trace, now: p.Now}, far)
	o := &Own{t: t, carrier: carrier{host: p.Host, simulated: !p.Line.IsReal(), speed: p.Settings.OutputSpeed}}
	err := errors.Join(t.putIntoForce(), t.preparePty())
	o.carrier.advance(t.settings.modes)
	return o, err
}

// An ownLine is changed at once. No program waits at its far end for changes in their order.
type ownLine struct{ *wire.Line }

func (ownLine) isHeld() bool    { return false }
func (ownLine) noteSetter(bool) {}

// Lost returns how many bytes the input limit has discarded.
func (o *Own) Lost() int { return o.t.typist.lost }

// Doubts returns what the user should know of input whose timing was guessed.
func (o *Own) Doubts() []string { return o.t.feed.doubts() }

// Close leaves a real port as it was found, after hanging up if that was asked for.
func (o *Own) Close() { o.t.line.Close(o.t.settings.modes.AskedHangUp) }

func (o *Own) terminal() *Terminal   { return o.t }
func (o *Own) beforeCall()           {}
func (o *Own) isBusy() bool          { return false }
func (o *Own) controlsSession() bool { return true }

func (o *Own) afterCall() error {
	o.carrier.advance(o.t.settings.modes)
	_, err := o.t.pumpInput()
	return err
}

func (o *Own) pumpOutput() error { return o.t.pumpOutput() }

func (o *Own) watch(set *poll.Set) {
	o.t.watch(set)
	o.carrier.watch(set)
}

// endRound is called when nothing more can be pumped. It returns [relay.ErrHangup]
// once the program has dropped its line and the last output is out.
func (o *Own) endRound() error {
	t := o.t
	t.output.flush() // a read may have called for the start character
	o.carrier.advance(t.settings.modes)
	if !o.carrier.dropped || t.finished || t.ldisc.Settings().Flags.Has(termios.CLOCAL) {
		return nil
	}
	t.host.Output.Recheck()
	t.output.release() // no start key can come over a dead line
	t.output.holdWritersIfStopped()
	if err := t.output.pump(); err != nil || !t.output.drained() {
		return err
	}
	return relay.ErrHangup
}
