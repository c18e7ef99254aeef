package ptyrun

import (
	"os"
	"strings"
)

// turnOffPagers changes the environment for a command whose terminal nobody can type
// on. Tools start a pager when they see a terminal, and it would show one page and quit,
// or wait for ever.
//
// Nearly all of them obey PAGER, unless a variable of their own names another. Git's
// configuration also outranks PAGER.
func turnOffPagers() {
	names := []string{"PAGER", "GIT_PAGER"}
	for _, variable := range os.Environ() {
		name, _, _ := strings.Cut(variable, "=")
		isSwitch := strings.HasSuffix(name, "NOPAGER") || strings.HasSuffix(name, "NO_PAGER")
		if strings.HasSuffix(name, "PAGER") && !isSwitch {
			names = append(names, name)
		}
	}
	for _, name := range names {
		_ = os.Setenv(name, "cat") // which fails only for a name that no variable can have
	}
}
