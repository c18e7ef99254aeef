//go:build linux

package softtty

import (
	"errors"
	"time"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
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
	trace    *ioctls.Trace

	settings *settings // as programs see them
	mirror   *mirror   // as the pty has them
	output   *output
	handover *handover
	feed     feed
	typist   *typist

	finished bool // the command has ended
	hangUps  int  // how many ptys it has given up
}

// A core is what any Terminal is made of.
type core struct {
	dialect     ldisc.Dialect
	settings    termios.Settings
	askedHangUp bool // the user has turned HUPCL on
	host        *pty.Host
	trace       *ioctls.Trace
	now         func() time.Time
}

// A farEnd is all that differs between an [Own] terminal and a [Port].
type farEnd struct {
	line   *wire.Line
	keys   keys
	screen screen
	pipe   *outer.Keyboard // the keys, if they can come to an end
	// isSerial says that any process may open the terminal, and takes it for a serial port.
	isSerial bool

	newControls func(*output) controls
	// newFeed is given the feed for keys that are typed by hand.
	newFeed func(*keyFeed, *output) feed
}

// assemble returns a Terminal for which putIntoForce and preparePty have yet to be called.
func assemble(c core, far farEnd) *Terminal {
	d, traits := ldisc.New(c.dialect, c.settings), traitsOf(c.dialect)
	t := &Terminal{host: c.host, ldisc: d, line: far.line, trace: c.trace, settings: newSettings(d, c, traits)}
	t.mirror = &mirror{host: c.host, public: far.isSerial, mapsOutput: far.isSerial && traits.mapsLikeKernel}
	t.output = &output{
		ldisc: d, line: far.line, host: c.host, screen: far.screen, onStatus: t.noteStatus, farEndHolds: func() bool { return t.controls.isHeld() },
		holdsWriters: traits.holdsWriters, isSerial: far.isSerial, backlog: backlog{mapped: t.mirror.mapsOutput},
	}
	if !far.isSerial {
		t.output.marks = traits.outputMarks
	}
	t.controls = far.newControls(t.output)
	t.handover = newHandover(d, c, far, traits)
	t.feed = far.newFeed(&keyFeed{ldisc: d, handover: t.handover, traits: traits, now: c.now}, t.output)
	t.typist = &typist{
		ldisc: d, line: far.line, host: c.host, keyboard: far.keys,
		feed: t.feed, settings: t.settings, handover: t.handover, output: t.output,
	}
	return t
}

// retirePty fails the calls that wait on the present pty.
func (t *Terminal) retirePty() { t.hangUps++ }

// renewPty puts a new pty in the place of the present one, which the caller hangs up.
func (t *Terminal) renewPty() (old *pty.Host, err error) {
	t.retirePty()
	return t.host.Renew()
}

// preparePty is called for a pty that is new.
func (t *Terminal) preparePty() (err error) {
	t.node, err = access.NodeOfFile(t.host.SlaveFD())
	t.mirror.forgetRevocation()
	return errors.Join(err, t.writeToPty())
}

// discardOutput drops all that has been written and not sent.
func (t *Terminal) discardOutput() {
	t.ldisc.FlushOutput()
	t.output.discard()
}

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

// noteStatus is told what has been done to the pty by calls that we did not answer.
func (t *Terminal) noteStatus(status pty.Status) error {
	if status&pty.InputFlushed != 0 {
		t.feed.flushedByKernel()
	}
	if status&pty.SettingsChanged == 0 {
		return nil
	}
	if ours := t.mirror.takeNews(); !ours { // even if nothing differs, for a pty hides the framing
		t.controls.noteSetter(false)
	}
	return t.adoptOutsideChanges()
}

func (t *Terminal) watch(set *poll.Set) {
	t.mirror.watch(set)
	t.output.watch(set)
	t.handover.watch(set)
	set.Until(t.typist.retryAt)
}

func (t *Terminal) finish() {
	t.finished = true
	t.handover.close()
	t.output.suspend(false)
}
