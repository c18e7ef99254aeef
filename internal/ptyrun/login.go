//go:build linux

package ptyrun

import (
	"cmp"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ttykit/ttykit/internal/sys/account"
	"github.com/ttykit/ttykit/internal/sys/utmp"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// loginCommand returns the command, or else the user's shell, with a dash before its name.
func loginCommand(command []string) (program string, args []string) {
	if len(command) == 0 {
		_, shell := account.Current()
		command = []string{cmp.Or(os.Getenv("SHELL"), shell, "/bin/sh")}
	}
	return command[0], append([]string{"-" + filepath.Base(command[0])}, command[1:]...)
}

// logIn records the session, and returns what records its end.
func logIn(s *session.Session, terminal string) (logOut func()) {
	name, _ := account.Current()
	line := strings.TrimPrefix(terminal, "/dev/")
	record := utmp.Record{
		Kind: utmp.User, PID: s.PID, Session: s.Leader(), Line: line, ID: utmp.IDOf(line),
		User: cmp.Or(name, os.Getenv("LOGNAME"), strconv.Itoa(os.Getuid())),
	}
	utmp.Write(record)
	return func() {
		record.Kind, record.User = utmp.Dead, ""
		utmp.Write(record)
	}
}
