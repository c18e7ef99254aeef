// Package version knows which release a binary was built from.
package version

import (
	"runtime/debug"
	"strings"
)

// release is set by the Makefile, through the linker.
var release string

// String returns the version, or "devel" for a build that has none.
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}
