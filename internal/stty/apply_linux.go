package stty

import (
	"errors"
	"slices"
	"strings"

	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// plan returns what the script would make of the terminal.
func (t *terminal) plan(script words.Script) *words.State {
	next := &words.State{Snapshot: t.Snapshot}
	if t.Extended {
		next.View = sgtty.NewView(t.cooked)
	}
	script.Run(next)
	return next
}

// A change is one part of a plan. undo is nil if the change cannot be undone.
type change struct{ do, undo func() error }

// apply carries out the whole plan, or undoes what it has begun.
func (t *terminal) apply(next *words.State) error {
	var changes []change
	if next.SetsModes {
		changes = append(changes, change{
			do:   func() error { return t.setModes(next) },
			undo: func() error { return t.setModes(&words.State{Snapshot: t.Snapshot, NoDrain: true}) },
		})
	}
	if next.Size != t.Size {
		changes = append(changes, change{
			do:   func() error { return termios.SetSize(t.file, next.Size) },
			undo: func() error { return termios.SetSize(t.file, t.Size) },
		})
	}
	commands, err := t.commandChanges(next.Commands)
	if err != nil {
		return err
	}
	changes = append(changes, commands...)
	for i, c := range changes {
		if err := c.do(); err != nil {
			for _, done := range slices.Backward(changes[:i]) {
				if done.undo != nil {
					err = errors.Join(err, done.undo())
				}
			}
			return t.rephrase(err)
		}
	}
	return nil
}

func (t *terminal) setModes(next *words.State) error {
	when, set := termios.Drain, termios.Set
	if next.NoDrain {
		when = termios.Now
	} else {
		defer t.explainHeldOutput()()
	}
	if t.Extended {
		set = extended.Set
	}
	s := next.Settings
	err := set(t.file, when, s)
	if errors.Is(err, errors.ErrUnsupported) && next.LoneSpeed != 0 { // a UART has one clock for both directions
		s.InputSpeed, s.OutputSpeed = next.LoneSpeed, next.LoneSpeed
		err = set(t.file, when, s)
	}
	if err != nil || next.Linux == t.Linux {
		return err
	}
	// Saved settings also bring bits that have no name.
	exact := next.Linux
	termios.ToLinux(s, &exact)
	if now, err := termios.GetLinux(t.file); err != nil || now == exact {
		return err
	}
	return termios.SetLinux(t.file, termios.Now, &exact)
}

// rephrase puts the device's own path into err, and for a refusal adds that
// nothing was changed.
func (t *terminal) rephrase(err error) error {
	text := strings.NewReplacer(t.file.Name(), t.path(), "\n", "; ").Replace(err.Error())
	switch refused := (*termios.RefusedError)(nil); {
	case !errors.As(err, &refused):
		return errors.New(text)
	case strings.HasPrefix(t.path(), "/dev/pts/") && !t.Extended:
		text += " (a pty has no framing; the terminal of 'ptyrun --dialect linux' has)"
	}
	return errors.New(text + "; nothing was changed")
}
