// Package include holds the C headers, so that ptyrun can write them out. It is
// here only because it must be beside them, and is not part of the Go API.
package include

import "embed"

// Files is the directory that a compiler's -I should name.
//
//go:embed *.h sys ttykit bsd minix sysv
var Files embed.FS
