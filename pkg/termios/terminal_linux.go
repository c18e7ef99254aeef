package termios

import "golang.org/x/sys/unix"

// GetLinux returns the kernel's own structure, speeds included, for a caller
// that needs the exact bits.
func GetLinux(f File) (t unix.Termios, err error) { return getNative(f) }

// SetLinux hands the kernel its own structure. Unlike [Set], it does not check
// what the device made of it.
func SetLinux(f File, when When, t *unix.Termios) error { return setNative(f, when, t) }

func fromNative(t *unix.Termios) Settings { return FromLinux(t) }

func toNative(s Settings, t *unix.Termios) (lost []string) { return ToLinux(s, t) }
