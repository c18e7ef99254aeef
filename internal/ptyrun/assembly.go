//go:build linux

package ptyrun

import (
	"cmp"
	"fmt"
	"os"
	"time"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/plaintty"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/internal/terminal/softtty"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An assembly is the parts that the options call for: a pty and a terminal for
// each screen, plain or soft.
type assembly struct {
	Options
	relay    relay.Relay
	plain    []*plaintty.Terminal
	soft     []*softtty.Own
	accounts []*portAccount
	greeting string
	command  int // its process group, once it has started

	// These are only for a dialect or ports, whose calls are trapped.
	trace     *ioctls.Trace
	leader    *dispatch.Client
	leaderEnd channel.End
	ports     *softtty.Ports
}

func (a *assembly) build() error {
	if a.traps() {
		if err := a.prepareTrap(); err != nil {
			return err
		}
	}
	accounts, err := a.preparePorts()
	if err != nil {
		return err
	}
	user := outer.New(outer.Options{
		WithStderr: a.SplitStderr, OutputOnly: a.OutputOnly, ExactOutput: a.Soft, SevenBitScreen: a.SevenBitScreen,
	}, time.Now)
	a.relay.Outer, a.relay.Now = user, time.Now
	if !user.ReadsKeys() {
		turnOffPagers()
	}
	keyboard := user.Keyboard
	for _, screen := range user.Screens {
		if err := a.addTerminal(keyboard, screen); err != nil {
			return err
		}
		keyboard = user.ErrorKeyboard
	}
	return a.connectPorts(accounts)
}

func (a *assembly) prepareTrap() (err error) {
	var log *os.File
	if a.Trace != "" {
		log, err = os.OpenFile(a.Trace, os.O_WRONLY|os.O_CREATE|os.O_TRUNC|os.O_APPEND, 0o666)
		if err != nil {
			return fmt.Errorf("--trace: %w", err)
		}
		a.trace = ioctls.NewTrace(log)
	}
	a.leader, a.leaderEnd, err = dispatch.NewClient(log)
	a.ports = softtty.NewPorts(a.leader, time.Now)
	return err
}

func (a *assembly) addTerminal(keyboard *outer.Keyboard, screen *outer.Screen) error {
	host, err := pty.NewHost()
	if err != nil {
		return err
	}
	a.relay.Hosts = append(a.relay.Hosts, host)
	first, user := len(a.relay.Hosts) == 1, a.relay.Outer
	start := a.startingState(keyboard, screen)
	a.relay.FixedSize = cmp.Or(a.Size, start.askedSize) != termios.Size{}
	if err := termios.SetSize(host.Master, start.Size); err != nil {
		return err
	}
	if !a.Soft {
		t, err := plaintty.New(plaintty.Parts{
			// A terminal that gets only end of file has nothing to shield.
			Settings: start.Settings, EditsPipe: start.editsPipe || a.OutputOnly || !first, Host: host, Keyboard: keyboard, Screen: screen,
			Command: func() int { return a.command }, Now: time.Now,
		})
		a.plain = append(a.plain, t)
		if err != nil {
			return fmt.Errorf("--stty: %w", cmp.Or(words.CheckLinux(start.Settings), fmt.Errorf("%w; add --dialect linux, whose terminal takes that", err)))
		}
		return nil
	}
	line := wire.Options{Paced: a.Baud != 0, PacedInput: a.PaceInput, Parity: a.Parity != 0, Now: time.Now}
	if port := user.Port(); first && port != nil {
		line.End, line.Real = &wire.Device{Port: port, Change: user.Configure}, true
	}
	// Only V7 and MINIX have keys that a newcomer would not know.
	if first && !a.Quiet && !keyboard.Piped() && (a.Dialect == ldisc.V7 || a.Dialect == ldisc.MINIX) {
		a.greeting = greeting(a.Dialect, start.Settings)
	}
	t, err := softtty.NewOwn(softtty.OwnParts{
		Dialect: a.Dialect, Settings: start.Settings, AskedHangUp: first && start.askedHangUp,
		Line: wire.New(line), Host: host, Keyboard: keyboard, Screen: screen, Trace: a.trace, Now: time.Now,
	})
	a.soft = append(a.soft, t)
	return err
}

func (a *assembly) connect(s *session.Session) (relay.Terminal, relay.Answerer) {
	if a.greeting != "" {
		fmt.Fprintln(os.Stderr, a.greeting)
	}
	var group relay.Group
	for _, t := range a.plain {
		group = append(group, t)
	}
	if !a.OutputOnly {
		a.command = s.PID
	}
	if !a.traps() {
		return group, nil
	}
	driver := softtty.Connect(s, a.leader, a.soft, a.ports, time.Now)
	return append(group, driver), driver
}

// prepareLeader makes the ports only now, so that the leader is there to remove their links
// if we are killed.
func (a *assembly) prepareLeader() error {
	for _, host := range a.relay.Hosts[:len(a.soft)] {
		a.leader.AddOwn(host)
	}
	if err := a.addPorts(); err != nil {
		a.leader.Close()
		return err
	}
	a.leader.Begin()
	return nil
}

func (a *assembly) warn(message string) {
	if a.Warn != nil {
		a.Warn(message)
	} else {
		fmt.Fprintln(os.Stderr, "ptyrun:", message)
	}
}

// finish says what the user should know at the end.
func (a *assembly) finish() error {
	lost, notes := 0, a.relay.Losses
	for _, t := range a.plain {
		notes = append(notes, t.Doubts()...)
	}
	for _, t := range a.soft {
		t.Close()
		lost, notes = lost+t.Lost(), append(notes, t.Doubts()...)
	}
	if lost > 0 {
		a.warn(fmt.Sprintf("the %v input limit discarded %d bytes of input", a.Dialect, lost))
	}
	for _, note := range notes {
		a.warn(note)
	}
	if a.Stats {
		fmt.Fprintf(os.Stderr, "ptyrun: %d bytes in, %d bytes out, %d bytes discarded\n", a.relay.Outer.Keyboard.Total, a.relay.Outer.Written(), lost)
	}
	a.disconnectPorts()
	if err := a.trace.Err(); err != nil {
		return fmt.Errorf("--trace: %w", err)
	}
	return nil
}
