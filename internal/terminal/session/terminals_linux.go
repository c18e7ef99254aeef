package session

import (
	"errors"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/pty"
)

// Terminals are the openings of a command's ptys. They are handed on as descriptors: if
// we were killed meanwhile, a pty's name could be another user's by the time it was opened.
type Terminals struct {
	standard int // for descriptors 0 and 1
	errors   int // for descriptor 2
	// leaders is apart from those, so that the command's last close of them can be seen.
	leaders int
}

// OpenTerminals opens the command's terminal, and that of its standard error, which may
// be the same.
func OpenTerminals(main, forErrors *pty.Host) (t Terminals, err error) {
	var errs [3]error
	t.standard, errs[0] = open(main)
	t.leaders, errs[1] = open(main)
	if forErrors == main {
		t.errors, errs[2] = duplicate(t.standard)
	} else {
		t.errors, errs[2] = open(forErrors)
	}
	return t, errors.Join(errs[:]...)
}

func open(host *pty.Host) (int, error) {
	file, err := host.OpenSlave()
	if err != nil {
		return -1, err
	}
	defer func() { _ = file.Close() }()
	return duplicate(int(file.Fd()))
}

func duplicate(fd int) (int, error) { return unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0) }

func (t Terminals) all() []int { return []int{t.standard, t.errors, t.leaders} }
