//go:build unix && !linux

package sysfd

import "context"

// Wait is only [Do] here. It is for package termios, which never ends the context.
func Wait(_ context.Context, f File, op string, call func(fd int) error) error {
	return Do(f, op, call)
}
