//go:build linux

// Package words is stty's language: every word of POSIX, GNU, BSD, V7 and MINIX,
// and what it does to a terminal's state. Nothing here touches a terminal.
package words

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/settings/saved"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A State is a terminal as the words so far would leave it.
type State struct {
	saved.Snapshot
	// View remembers the settings from before V7's raw, so that -raw can bring
	// them back. It may be nil.
	View *sgtty.View

	// SetsModes says that some word was a setting, even one that changed nothing.
	SetsModes bool
	// NoDrain says that the settings should not wait for output.
	NoDrain bool
	// LoneSpeed is the speed of the only direction that was named, or 0.
	LoneSpeed               uint32
	namedInput, namedOutput bool

	Commands []Command
	Queries  []Query
}

// A Command is something to be done to the device, beyond its settings.
type Command struct {
	Action Action
	On     bool
	Length time.Duration // of a Break, or a delay of RS-485
}

// An Action is a kind of Command, named by its word.
type Action string

// The actions.
const (
	DTR       Action = "dtr"
	RTS       Action = "rts"
	Break     Action = "break"
	Exclusive Action = "excl"
	RS485     Action = "rs485"
	// These four set a part of RS-485 mode.
	RS485RTSLow  Action = "rs485rtslow"
	RS485Receive Action = "rs485receive"
	RS485Before  Action = "rs485before"
	RS485After   Action = "rs485after"

	StartOutput Action = "ostart"
	StopOutput  Action = "ostop"
	Scancodes   Action = "scancodes"
	FlushInput  Action = "iflush"
	FlushOutput Action = "oflush"
	FlushBoth   Action = "ioflush"
	// Discipline attaches the ordinary line discipline.
	Discipline Action = "tty"
)

// A Query asks for a report on the state at its place among the words.
type Query struct {
	Report Report
	saved.Snapshot
}

// A Report is a kind of Query, named by its word.
type Report string

// The reports.
const (
	Speed      Report = "speed"
	Size       Report = "size"
	Everything Report = "everything"
)

// A Script is a parsed list of words, ready to be applied.
type Script []step

type step = func(*State)

// Run changes s as the words say.
func (script Script) Run(s *State) {
	script.runSteps(s)
	if s.InputSpeed == 0 {
		s.InputSpeed = s.OutputSpeed
	}
	if !s.Extended { // Linux has no status line to turn off
		s.Flags &^= termios.NOKERNINFO
	}
}

func (script Script) runSteps(s *State) {
	for _, step := range script {
		step(s)
	}
}

// Parse turns args into a Script. Where systems disagree about a word, dialect
// says which meaning it has.
func Parse(dialect ldisc.Dialect, args []string) (script Script, err error) {
	for ; len(args) > 0; args = args[1:] {
		arg, value := args[0], ""
		word, on, known := find(dialect, arg)
		if known && word.Value != "" {
			args = args[1:]
			if len(args) == 0 {
				return nil, fmt.Errorf("missing argument to '%s'", arg)
			}
			value = args[0]
		}
		var next step
		if known {
			next, err = word.parse(on, value)
			if err != nil {
				err = fmt.Errorf("invalid argument '%s' to '%s': %w", value, arg, err)
			}
		} else {
			next, err = parseOperand(dialect, arg)
		}
		if err != nil {
			return nil, err
		}
		script = append(script, next)
	}
	return script, nil
}

// parseOperand takes what is not in the vocabulary: a speed, a framing, or
// saved settings.
func parseOperand(dialect ldisc.Dialect, arg string) (step, error) {
	if saved.Is(arg) {
		restore, err := saved.Parse(arg)
		return func(s *State) { restore(&s.Snapshot); s.SetsModes = true }, err
	}
	if expansion, ok := framing(arg); ok {
		return expand(expansion), nil
	}
	baud, err := ParseSpeed(arg)
	switch {
	case strings.HasSuffix(arg, "\r"):
		return nil, fmt.Errorf("invalid argument '%s'; it ends in CR, as in a script with Windows line ends", arg)
	case errors.Is(err, errNotSpeed):
		return nil, fmt.Errorf("invalid argument '%s'%s", arg, suggest(dialect, arg))
	case err != nil:
		return nil, fmt.Errorf("invalid speed '%s': %w", arg, err)
	case 0 < baud && baud < 50:
		return nil, fmt.Errorf("invalid argument '%s'%s", arg, explainLowSpeed(arg))
	}
	return func(s *State) { s.setSpeed(true, true, baud) }, nil
}

func (s *State) setSpeed(input, output bool, baud uint32) {
	if input || baud == 0 {
		s.InputSpeed = baud
	}
	if output {
		s.OutputSpeed = baud
	}
	s.SetsModes, s.namedInput, s.namedOutput = true, s.namedInput || input, s.namedOutput || output
	s.LoneSpeed = baud
	s.JoinSpeeds()
	if s.namedInput && s.namedOutput {
		s.LoneSpeed = 0
	}
}

// setting makes a step of a change to the settings.
func setting(change func(*termios.Settings)) step {
	return func(s *State) {
		change(&s.Settings)
		s.SetsModes = true
	}
}

// expand returns a step that applies a list of words. The list comes from this
// package's tables, which a test checks, so a bad word is a panic.
func expand(expansion string) step {
	return func(s *State) {
		script, err := Parse(ldisc.Linux, strings.Fields(expansion))
		if err != nil {
			panic(err)
		}
		script.runSteps(s)
	}
}

// Sane returns s after the word sane.
func Sane(dialect ldisc.Dialect, s termios.Settings) termios.Settings {
	state := State{Snapshot: saved.Snapshot{Settings: s}}
	script, _ := Parse(dialect, []string{"sane"})
	script.runSteps(&state)
	return state.Settings
}
