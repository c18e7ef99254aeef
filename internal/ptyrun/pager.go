package ptyrun

import (
	"os"
	"path"
	"slices"
	"strings"
	"unicode"
)

// pagerVariables are those that are known to name a pager.
var pagerVariables = [...]string{
	"PAGER", "GIT_PAGER", "MANPAGER", "SYSTEMD_PAGER", "GH_PAGER", "GLAB_PAGER", "AWS_PAGER", "BAT_PAGER", "DELTA_PAGER",
	"PSQL_PAGER", "PSQL_WATCH_PAGER", "PERLDOC_PAGER", "RI_PAGER", "BRZ_PAGER", "BZR_PAGER", "NIX_PAGER",
}

// waitingPagers are the programs that wait for a key, or start one that does.
var waitingPagers = [...]string{
	"less", "more", "most", "pg", "pager", "sensible-pager", "zless", "moar", "moor", "ov", "lv", "w3m", "pspg",
	"bat", "batcat", "delta", "vi", "view", "vim", "nvim", "vimpager", "nvimpager",
}

// turnOffPagers changes the environment for a command whose terminal nobody can type
// on. Tools start a pager when they see a terminal, and it would show one page and quit,
// or wait for ever. A pager that we do not know may be a script's own, and is left alone.
func turnOffPagers() {
	turnOff := func(name string) { _ = os.Setenv(name, "cat") } // which fails only for a name that no variable can have
	for _, name := range pagerVariables {
		if waitsForKey(os.Getenv(name)) {
			turnOff(name)
		}
	}
	if _, isSet := os.LookupEnv("PAGER"); !isSet { // most tools then start less
		turnOff("PAGER")
	}
	// Git's configuration outranks PAGER, and may name any pager.
	if _, isSet := os.LookupEnv("GIT_PAGER"); !isSet && slices.Contains([]string{"cat", ""}, os.Getenv("PAGER")) {
		turnOff("GIT_PAGER")
	}
}

// waitsForKey reports whether a shell command, such as "col -b | less -R", names a waiting pager.
func waitsForKey(command string) bool {
	words := strings.FieldsFunc(command, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`|;&()'"`, r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(waitingPagers[:], path.Base(word)) })
}
