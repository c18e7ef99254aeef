//go:build linux

// Getty prompts for a name on a terminal line, and starts login. See getty(8).
package main

import (
	"os"

	"github.com/ttykit/ttykit/internal/getty"
	"github.com/ttykit/ttykit/internal/ptyrun"
)

func main() {
	ptyrun.Lead()
	os.Exit(getty.Main(os.Args[1:]))
}
