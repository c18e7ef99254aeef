//go:build linux

// Stty prints and changes a terminal's settings. See stty(1).
package main

import (
	"os"

	"github.com/ttykit/ttykit/internal/stty"
)

func main() { os.Exit(stty.Main(os.Args[1:])) }
