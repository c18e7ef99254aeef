// Package face holds the old face of the C library, as source: the headers that old programs
// expect, and the functions that today's library lacks or has changed. They are apart from
// include/, whose users did not ask for them.
package face

import "embed"

// Files has include/ for every system, curses/ for those that have BSD's curses, lib/ for the
// libraries, and make/ for the rules of make.
//
//go:embed include curses lib make
var Files embed.FS

// A System is one whose tools can be imitated.
type System struct {
	Name string
	// Terminal is the directory of its terminal headers, below include/.
	Terminal string
	// Macros are those that its compiler defined, and the one by which our headers know it.
	Macros []string
	// HasOldCurses says that -lcurses is BSD's. Otherwise it is ncurses.
	HasOldCurses bool
}

// Systems lists them. V7 is taken as it ran on the VAX, where an int had 32 bits.
var Systems = [...]System{
	{Name: "v7", Macros: []string{"__TTYKIT_V7", "vax"}, HasOldCurses: true},
	{Name: "bsd", Terminal: "bsd", Macros: []string{"__TTYKIT_BSD", "vax"}, HasOldCurses: true},
	{Name: "minix", Terminal: "minix", Macros: []string{"__TTYKIT_MINIX"}},
	{Name: "sysv", Terminal: "sysv", Macros: []string{"__TTYKIT_SYSV"}},
}

// Find returns the System with the given name.
func Find(name string) (System, bool) {
	for _, s := range Systems {
		if s.Name == name {
			return s, true
		}
	}
	return System{}, false
}
