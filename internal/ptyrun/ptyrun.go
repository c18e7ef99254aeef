//go:build linux

// Package ptyrun is the ptyrun command.
package ptyrun

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// The statuses that are not the command's own, as env(1) has them.
const (
	StatusFailed      = 125
	statusNotRunnable = 126
	statusNotFound    = 127
)

// Options are what the command line says.
type Options struct {
	Command []string
	// Soft puts Dialect in front of the command. Otherwise the kernel's discipline is
	// used, and Dialect is only for the ports.
	Soft    bool
	Dialect ldisc.Dialect
	Stty    words.Script
	Size    termios.Size // zero follows the user's terminal

	Baud      uint32 // 0 does not pace
	PaceInput bool
	// Parity is PARENB and its companions, or 0 for none in software.
	Parity termios.Flags
	// SevenBitScreen clears the eighth bit of output that goes to the user's terminal.
	SevenBitScreen bool
	Trace          string

	portSpecs []portSpec
	portStty  words.Script
	Unpaced   bool

	Login, OutputOnly, SplitStderr, Stats, Quiet bool

	// Serves says that our terminal is a line on which strangers log in. The
	// command then leads its session, as login expects, and cannot stop us.
	Serves bool
	// Started, if not nil, is told of the command's terminal, and later of its end.
	Started func(s *session.Session, terminal string) (ended func())
	// Warn, if not nil, is given the messages that would go to standard error.
	Warn func(message string)
}

func (o Options) traps() bool { return o.Soft || len(o.portSpecs) > 0 }

// Lead is called first thing in main: see [session.Lead].
func Lead() { session.Lead(dispatch.Serve) }

// Main runs the command and ends this process as the command ended.
func Main(o Options) {
	outcome, err := Run(o)
	if err != nil {
		fmt.Fprintln(os.Stderr, "ptyrun:", err)
		outcome = relay.Outcome{Status: statusOf(err)}
	}
	outcome.Exit()
}

func statusOf(err error) int {
	var execErr *session.ExecError
	switch {
	case !errors.As(err, &execErr):
		return StatusFailed
	case execErr.NotFound:
		return statusNotFound
	}
	return statusNotRunnable
}

// Run runs the command between our standard descriptors.
func Run(o Options) (_ relay.Outcome, err error) {
	defer func() { // the relay has restored the terminal on its way out
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v\n%s", p, debug.Stack())
		}
	}()
	spec := session.Spec{Args: o.Command, Signals: sigstate.Inherited()}
	if o.Serves {
		spec.Place = session.HeadOfSession
	}
	if o.Login {
		spec.Program, spec.Args = loginCommand(o.Command)
		o.Started = logIn
	} else {
		spec.Program = o.Command[0]
	}
	if o.OutputOnly && o.hasItsTerminals() {
		return relay.Outcome{}, session.Become(spec)
	}
	a := assembly{Options: o}
	defer a.disconnectPorts()
	if err := a.build(); err != nil {
		return relay.Outcome{}, err
	}
	spec.Service, spec.Prepare = a.leaderEnd, a.prepareLeader
	if o.OutputOnly {
		outcome, err := a.relay.RunInOurJob(spec, a.connect)
		return outcome, errors.Join(err, a.finish())
	}
	ended := func() {}
	defer func() { ended() }()
	outcome, err := a.relay.Run(spec, func(s *session.Session) (relay.Terminal, relay.Answerer) {
		if o.Started != nil {
			ended = o.Started(s, a.relay.Hosts[0].Slave.Name())
		}
		return a.connect(s)
	})
	return outcome, errors.Join(err, a.finish())
}
