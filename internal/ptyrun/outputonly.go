//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"os"

	"github.com/ttykit/ttykit/pkg/termios"
)

// needSession lists the options that --output-only rules out, each with the reason.
var needSession = [...]struct{ flag, reason string }{
	{"dialect", "a dialect edits input and answers calls, and the command's input is left alone"},
	{"baud", "it implies a dialect"},
	{"parity", "it implies a dialect"},
	{"trace", "it implies a dialect"},
	{"login", "a login is a new session, and the command stays in this one"},
}

func checkOutputOnly(given func(flag string) bool) error {
	for _, o := range needSession {
		if given(o.flag) {
			return fmt.Errorf("--output-only cannot be combined with --%s: %s", o.flag, o.reason)
		}
	}
	return nil
}

// hasItsTerminals reports whether the command's output has a terminal without us, and
// no option asks for anything more. It then needs no pty, and a pager can get its keys.
func (o Options) hasItsTerminals() bool {
	_, outErr := termios.GetSize(os.Stdout)
	_, errErr := termios.GetSize(os.Stderr)
	return errors.Join(outErr, errErr) == nil && o.Size == termios.Size{} && !o.Stats && len(o.Stty) == 0
}
