//go:build unix

// Ttykit-build builds an old program with the tools of its own system. See ttykit-build(1).
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/ttykit/ttykit/internal/build"
	"github.com/ttykit/ttykit/internal/text/visible"
)

func main() {
	build.RunAsTool()
	cmd := build.Command(os.Args[1:], func(o build.Options) {
		status, err := build.Run(o)
		if err != nil {
			fmt.Fprintln(os.Stderr, "ttykit-build:", visible.Lines(err.Error()))
		}
		os.Exit(status)
	})
	switch err := cmd.Execute(); {
	case err == nil:
		return
	case errors.Is(err, build.ErrNoCommand):
		fmt.Fprint(os.Stderr, cmd.UsageString())
	default:
		fmt.Fprintf(os.Stderr, "ttykit-build: %s\nTry 'ttykit-build --help'.\n", visible.Line(err.Error()))
	}
	os.Exit(build.StatusFailed)
}
