package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"

	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/internal/sys/account"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// takeLine opens the line, notes its settings, and makes it getty's controlling
// terminal. A line that is opened by name is also given to root. For a shared line, both wait
// until a caller arrives.
func takeLine(o *options, shared bool) (*line, error) {
	l, onStdin := new(line), o.line == "-" || o.behindDialect
	if o.waitDevice && !onStdin {
		awaitDevice(pathOfLine(o.line))
	}
	if shared && !onStdin {
		l.sharing = awaitFreeLine(pathOfLine(o.line))
	}
	if err := l.openFor(o, onStdin); err != nil {
		return nil, err
	}
	if l.sharing != nil {
		l.offer()
	}
	if err := l.recordInitialState(); err != nil {
		return nil, err
	}
	size, _ := termios.GetSize(l)
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, unix.SIGHUP) // a hang-up must not kill getty: the next read reports it
	if l.sharing == nil {
		l.own(onStdin)
	}
	if o.hangup && !o.behindDialect {
		if err := l.revokeOthers(hangUps); err != nil {
			return nil, err
		}
	}
	if size.Rows == 0 || size.Columns == 0 {
		size.Rows, size.Columns = cmp.Or(size.Rows, 24), cmp.Or(size.Columns, 80)
		_ = termios.SetSize(l, size)
	}
	_ = unix.IoctlSetTermios(l.fd, unix.TIOCSLCKTRMIOS, new(unix.Termios)) // a boot splash may have locked the settings
	l.endOnSignals(hangUps)
	return l, nil
}

// own gives a line that was opened by name to root, and makes it the controlling terminal.
func (l *line) own(onStdin bool) {
	if !onStdin {
		l.giveTo("tty", 0o620)
	}
	l.takeControl()
}

// giveTo changes the device's group and mode as far as it may. A read-only /dev, or a getty
// without root, is no reason to stop.
func (l *line) giveTo(group string, mode uint32) {
	id, _ := account.GroupID(group)
	_, _ = unix.Fchown(l.fd, 0, id), unix.Fchmod(l.fd, mode)
}

func (l *line) openFor(o *options, onStdin bool) error {
	if onStdin {
		if !term.IsTerminal(unix.Stdin) {
			return errors.New("the line is -, but standard input is not a terminal")
		}
		l.path, _ = os.Readlink("/proc/self/fd/0")
		l.name = strings.TrimPrefix(l.path, "/dev/")
		if o.behindDialect {
			l.name = o.servedLine
		}
		// In a container, the name can be that of another terminal.
		if !isStdin(l.path) {
			l.path = ""
		} else if err := l.open(); err == nil {
			return nil
		}
		// Without /proc, or the right to open it again, we share stdin's open file.
		fd, err := unix.FcntlInt(0, unix.F_DUPFD_CLOEXEC, 3)
		err = errors.Join(err, unix.SetNonblock(0, true))
		if err != nil {
			return err
		}
		l.name = cmp.Or(l.name, "stdin")
		return l.usePort(hw.NewPort(os.NewFile(uintptr(fd), l.name)))
	}
	l.path = pathOfLine(o.line)
	switch err := l.open(); {
	case errors.Is(err, unix.ENOTTY):
		return fmt.Errorf("%s is not a terminal", l.path)
	case errors.Is(err, unix.ENOENT), errors.Is(err, unix.ENXIO), errors.Is(err, unix.ENODEV), errors.Is(err, unix.EIO):
		return fmt.Errorf("%s is missing or unplugged (%w); --wait-device waits for it", l.path, errors.Unwrap(err))
	case err != nil:
		return err
	}
	target, _ := filepath.EvalSymlinks(l.path)
	l.name = strings.TrimPrefix(cmp.Or(target, l.path), "/dev/")
	return nil
}

func isStdin(path string) bool {
	named, err := os.Stat(path)
	stdin, _ := os.Stdin.Stat()
	return err == nil && os.SameFile(named, stdin)
}

// pathOfLine looks in /dev, except for a name such as ./tty that is only to be found here.
func pathOfLine(name string) string {
	exists := func(path string) bool {
		_, err := os.Stat(path)
		return err == nil
	}
	saysHere := strings.HasPrefix(name, "./") || strings.HasPrefix(name, "../")
	if filepath.IsAbs(name) || (saysHere && exists(name) && !exists("/dev/"+name)) {
		return name
	}
	return "/dev/" + name
}

func (l *line) open() error { return l.usePort(hw.Open(l.path)) }

func (l *line) usePort(port *hw.Port, err error) error {
	if err != nil {
		return err
	}
	l.Port = port
	return sysfd.Do(port, "use", func(fd int) error {
		l.fd = fd
		return nil
	})
}

// recordInitialState notes the line's settings and what kind of terminal it is.
func (l *line) recordInitialState() (err error) {
	l.foundLinux, err = termios.GetLinux(l)
	if err != nil {
		return err
	}
	l.found = termios.FromLinux(&l.foundLinux)
	if s, _, err := extended.Get(l); err == nil {
		l.found, l.isDialect = s, true
	}
	if _, err := l.Scancodes(); err == nil {
		l.isConsole = true
		l.found.Flags.Set(termios.IUTF8, l.found.Flags.Has(termios.IUTF8) || l.keyboardIsUnicode())
	}
	return nil
}

// takeControl makes the line the controlling terminal, or warns. A login works without
// one, but has no job control.
func (l *line) takeControl() {
	if err := l.tryToTakeControl(); err != nil {
		l.warnOnce(err.Error() + "; the session will have no job control")
	}
}

func (l *line) tryToTakeControl() error {
	if group, err := l.Foreground(); err == nil && group == unix.Getpgrp() {
		return nil
	}
	if session, _ := unix.Getsid(0); session != os.Getpid() {
		// A group's leader, such as a shell's job, cannot start a session.
		if parents, err := unix.Getpgid(os.Getppid()); err == nil && unix.Getpgrp() == os.Getpid() {
			_ = unix.Setpgid(0, parents)
		}
		if _, err := unix.Setsid(); err != nil {
			return fmt.Errorf("cannot start a session (%w), as getty could if init or setsid ran it", err)
		}
	} else if old, err := hw.Open("/dev/tty"); err == nil {
		signal.Ignore(unix.SIGHUP)
		_, _ = old.LeaveControl(), old.Close()
	}
	if err := l.TakeControl(true); err != nil {
		return fmt.Errorf("%w, since another session has it", err)
	}
	return nil
}

// revokeOthers hangs the line up, and opens it anew. The hang-up resets its settings.
func (l *line) revokeOthers(hangUps chan os.Signal) error {
	signal.Notify(hangUps, unix.SIGHUP)
	old := l.Port
	wasControlling := isControlling(old)
	if l.path == "" {
		warn("--hangup: the line has no name by which to open it again")
		return nil
	}
	if err := old.Revoke(); err != nil {
		warn("--hangup: " + err.Error())
		return nil //nolint:nilerr // a login is worth more than the hang-up
	}
	if wasControlling {
		select {
		case <-hangUps:
		case <-time.After(time.Second):
		}
	}
	if err := l.open(); err != nil {
		return err
	}
	_, _ = old.Close(), termios.SetLinux(l, termios.Now, &l.foundLinux)
	if l.sharing != nil {
		l.offer()
	} else if wasControlling {
		l.takeControl()
	}
	return nil
}

// isControlling reports whether the port is our controlling terminal. Linux names the
// foreground group of no other.
func isControlling(port *hw.Port) bool {
	_, err := port.Foreground()
	return err == nil
}
