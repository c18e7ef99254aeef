// Package ptyrun is the ptyrun command, apart from its flags.
package ptyrun

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/ttykit/ttykit/internal/ioctls"
	"github.com/ttykit/ttykit/internal/pty"
	"github.com/ttykit/ttykit/internal/relay"
	"github.com/ttykit/ttykit/internal/session"
	"github.com/ttykit/ttykit/internal/sigstate"
	"github.com/ttykit/ttykit/internal/softtty"
	"github.com/ttykit/ttykit/internal/trap"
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
	Dialect ldisc.Dialect
	Quiet   bool
}

// Lead is called first thing in main: see [session.Lead].
func Lead() {
	session.Lead(session.Service{Requests: ioctls.Numbers, Answer: (*trap.Call).Pass})
}

// Main runs the command and ends this process as the command ended.
func Main(o Options) {
	outcome, err := run(o)
	if err != nil {
		fmt.Fprintln(os.Stderr, "ptyrun:", err)
		outcome = relay.Outcome{Status: statusOf(err)}
	}
	if outcome.Signal != 0 {
		sigstate.Die(outcome.Signal)
	}
	os.Exit(outcome.Status)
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

func run(o Options) (_ relay.Outcome, err error) {
	defer func() { // the relay has restored the terminal on its way out
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v\n%s", p, debug.Stack())
		}
	}()
	spec := session.Spec{Program: o.Command[0], Args: o.Command, Signals: sigstate.Inherited(), Trap: true}
	outer := relay.NewOuter()
	outer.ExactOutput = true
	host, err := pty.NewHost()
	if err != nil {
		return relay.Outcome{}, err
	}
	if err := termios.SetSize(host.Master, termios.Size{Rows: 24, Columns: 80}); err != nil {
		return relay.Outcome{}, err
	}
	settings := o.Dialect.Defaults()
	settings.Flags.Set(termios.ECHO, !outer.Keyboard.Piped())
	settings.Flags.Set(termios.ONLCR, outer.ShowsOutput())
	terminal, err := softtty.New(o.Dialect, settings, host, outer)
	if err != nil {
		return relay.Outcome{}, err
	}
	r := relay.Relay{Outer: outer, Host: host}
	outcome, err := r.Run(spec, func(s *session.Session) relay.Terminal {
		if !o.Quiet && !outer.Keyboard.Piped() {
			fmt.Fprintln(os.Stderr, greeting(o.Dialect, settings))
		}
		terminal.Listener = s.Listener
		return terminal
	})
	if terminal.Lost > 0 {
		fmt.Fprintf(os.Stderr, "ptyrun: the %v input limit discarded %d bytes of input\n", o.Dialect, terminal.Lost)
	}
	return outcome, err
}
