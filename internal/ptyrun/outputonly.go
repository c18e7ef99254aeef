//go:build linux

package ptyrun

import (
	"errors"
	"fmt"
	"os"

	"github.com/ttykit/ttykit/pkg/termios"
)

// needSession lists the options that --output-only rules out, each with the reason.
// Those that are forPorts may still be given for the sake of ports.
var needSession = [...]struct {
	flag, reason string
	forPorts     bool
}{
	{"dialect", "a dialect edits input and answers calls, and the command's input is left alone", true},
	{"baud", "it implies a dialect", false},
	{"parity", "it implies a dialect", false},
	{"trace", "it implies a dialect", true},
	{"login", "a login is a new session, and the command stays in this one", false},
}

func checkOutputOnly(given func(flag string) bool, hasPorts bool) error {
	for _, o := range needSession {
		if given(o.flag) && (!o.forPorts || !hasPorts) {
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
	return errors.Join(outErr, errErr) == nil && o.Size == termios.Size{} && !o.Stats && !o.SevenBitScreen && len(o.Stty) == 0 && !o.traps()
}
