//go:build linux

// Ptyrun runs a command on a new terminal. See ptyrun(1).
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/ttykit/ttykit/internal/ptyrun"
)

func main() {
	ptyrun.Lead()
	cmd := ptyrun.Command(os.Args[1:])
	switch err := cmd.Execute(); {
	case err == nil:
		return
	case errors.Is(err, ptyrun.ErrNoCommand):
		fmt.Fprint(os.Stderr, cmd.UsageString())
	default:
		fmt.Fprintf(os.Stderr, "ptyrun: %v\nTry 'ptyrun --help'.\n", err)
	}
	os.Exit(ptyrun.StatusFailed)
}
