//go:build linux

// Package stty is the stty command: its options, its reports, and the applying
// of a script to a terminal. The words themselves are in package words.
package stty

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/text/visible"
	"github.com/ttykit/ttykit/internal/version"
)

// Main runs the command and returns its exit status.
func Main(args []string) int {
	o, err := parseOptions(args)
	if err != nil {
		say(err.Error())
		fmt.Fprintln(os.Stderr, "Try 'stty --help' for more information.")
		return 1
	}
	if err := run(o); err != nil {
		say(err.Error())
		return 1
	}
	return 0
}

// say writes one line to stderr. A message may quote an argument, which can hold any byte.
func say(message string) { fmt.Fprintln(os.Stderr, "stty:", visible.Line(message)) }

func run(o *options) error {
	switch o.style {
	case styleHelp:
		return show(help(o.dialect))
	case styleVersion:
		return show("stty (ttykit) " + version.String() + "\n")
	case styleList:
		return listPorts()
	}
	t, err := openTerminal(o.device)
	if err != nil {
		return err
	}
	showsModem := o.style == styleModem || o.style == styleWatch
	needsSize := o.script != nil || (o.style != styleSave && !showsModem)
	onlyChanges := o.style == styleChanged && o.script != nil
	if needsSize {
		if err := t.readSize(); err != nil {
			return err
		}
	}
	if !showsModem && !onlyChanges {
		if err := show(t.report(o)); err != nil {
			return err
		}
	}
	if o.script != nil {
		if err := t.runScript(o); err != nil {
			return err
		}
	}
	if showsModem {
		return t.showModem(o.style == styleWatch)
	}
	return nil
}

func (t *terminal) runScript(o *options) error {
	next := t.plan(o.script)
	var skipped []string
	if !t.Extended {
		skipped = words.SkipKeysThatLinuxLacks(&next.Settings)
		if err := words.CheckLinux(next.Settings); err != nil {
			return err
		}
	}
	var text string
	for _, query := range next.Queries {
		text += answerQuery(query)
	}
	if o.dryRun {
		text += t.describePlan(next)
	} else if err := t.apply(next); err != nil {
		return err
	}
	if skipped != nil {
		say("warning: skipped " + strings.Join(skipped, ", ") + ", which a Linux terminal does not have")
	}
	return show(text)
}

func show(text string) error {
	if text == "" {
		return nil
	}
	if _, err := os.Stdout.WriteString(text); err != nil {
		return fmt.Errorf("write error: %w", errors.Unwrap(err))
	}
	return nil
}
