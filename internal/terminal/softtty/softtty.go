//go:build linux

// Package softtty puts a userspace line discipline in front of a pty.
//
// The pty runs under EXTPROC with output processing off, so that it only
// carries bytes. The program's terminal ioctls are trapped, and answered from
// settings that live here.
//
//	Keyboard --> typist --> discipline --> handover --> pty --> program
//	               ^ feed       | echo                            |
//	Screen <------ output <-----'-------- backlog <---- pty <-----'
//
// Each of those is a part of a [Terminal], with state that only its methods change. A
// [Port] is a Terminal that has a link in place of the Keyboard and the Screen. A [Driver]
// runs the Terminals and answers the calls that are made on them.
package softtty

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A Terminal is a pty, a discipline and a line.
type Terminal struct {
	host     *pty.Host
	node     access.Node // of the pty's slave
	ldisc    *ldisc.Discipline
	line     *wire.Line
	controls controls
	port     *Port // nil for a terminal of the command's own
	trace    *ioctls.Trace

	settings *settings // as programs see them
	mirror   *mirror   // as the pty has them
	output   *output
	handover *handover
	feed     feed
	typist   *typist
	carrier  *carrier

	finished bool // the command has ended
	hangUps  int  // how often a port has been hung up
}

// Parts are what a Terminal is made of.
type Parts struct {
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

// New prepares a pty for a program that is about to start.
func New(p Parts) (*Terminal, error) {
	t := assemble(p, nil)
	return t, errors.Join(t.putIntoForce(), t.preparePty())
}

// assemble is given a link only for a port.
func assemble(p Parts, link *uart.UART) *Terminal {
	d, traits := ldisc.New(p.Dialect, p.Settings), traitsOf(p.Dialect)
	t := &Terminal{host: p.Host, ldisc: d, line: p.Line, controls: p.Line, trace: p.Trace, mirror: &mirror{host: p.Host}}
	t.settings = newSettings(d, p, traits)
	t.carrier = &carrier{host: p.Host, modes: t.settings.modes, simulated: !p.Line.IsReal()}
	t.output = &output{
		ldisc: d, line: p.Line, host: p.Host, screen: p.Screen, link: link, onStatus: t.noteStatus, holdsWriters: traits.holdsWriters,
	}
	t.handover = &handover{ldisc: d, host: p.Host, keyboard: p.Keyboard, lookout: p.Host.NewLookout(p.Now), now: p.Now}
	t.handover.rawEnd = t.handover.lookout.NewRawEnd()
	t.feed = newFeed(p, traits, t.handover, t.output)
	t.typist = &typist{
		ldisc: d, line: p.Line, host: p.Host, keyboard: p.Keyboard,
		feed: t.feed, settings: t.settings, handover: t.handover, output: t.output,
	}
	return t
}

// preparePty is called for a pty that is new.
func (t *Terminal) preparePty() (err error) {
	t.node, err = access.NodeOfPath(t.host.Slave.Name())
	t.mirror.maybeRevoked = 0
	return errors.Join(err, t.writeToPty())
}

// discardOutput drops all that has been written and not sent.
func (t *Terminal) discardOutput() {
	t.ldisc.FlushOutput()
	t.output.discard()
}

// Lost returns how many bytes the input limit has discarded.
func (t *Terminal) Lost() int { return t.typist.lost }

// Close leaves a real port as it was found, after hanging up if that was asked for.
func (t *Terminal) Close() { t.line.Close(t.settings.modes.AskedHangUp) }

// pumpOutput moves what the program has written towards the screen.
func (t *Terminal) pumpOutput() error {
	if t.mirror.maybeRevoked != 0 {
		if err := t.adoptOutsideChanges(); err != nil {
			return err
		}
	}
	return t.output.pump()
}

// pumpInput moves input towards the program, and reports whether the discipline
// was given any.
func (t *Terminal) pumpInput() (typed bool, err error) {
	t.handover.noteReads()
	typed = t.typist.typePending()
	t.output.holdWritersIfStopped()
	return typed, t.handOver()
}

// handOver gives the program what its next read should return. The pty may need
// other settings for that, and fetching its present ones may change what is ready.
func (t *Terminal) handOver() error {
	if t.handover.streaming.isOn() {
		return t.handover.stream()
	}
	next := t.handover.next()
	for next.isDue() && t.ptySettings() != t.mirror.wanted {
		if err := t.updatePty(); err != nil {
			return err
		}
		next = t.handover.next()
	}
	return t.handover.give(next, t.mirror)
}

// endRound is called when nothing more can be pumped. It returns [relay.ErrHangup]
// once the program has dropped its line and the last output is out.
func (t *Terminal) endRound() error {
	t.output.flush() // a read may have called for the start character
	if !t.carrier.hasDropped() || t.finished || t.ldisc.Settings().Flags.Has(termios.CLOCAL) {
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

// noteStatus is told what has been done to the pty by calls that we did not answer.
func (t *Terminal) noteStatus(status pty.Status) error {
	if status&pty.InputFlushed != 0 {
		t.feed.flushedByKernel()
	}
	if status&pty.SettingsChanged != 0 {
		return t.adoptOutsideChanges()
	}
	return nil
}

func (t *Terminal) watch(set *poll.Set) {
	t.host.WatchRevocation(set, &t.mirror.maybeRevoked)
	t.output.watch(set)
	t.handover.watch(set)
	t.carrier.watch(set)
	set.Until(t.typist.retryAt)
}

func (t *Terminal) finish() {
	t.finished = true
	t.handover.close()
	t.output.suspend(false)
}
