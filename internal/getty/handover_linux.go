package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/pkg/termios"
)

func (g *getty) handOver(name loginname.Name) error {
	l := g.line
	g.keepLine()
	if g.stage.meansUpperCase(name) {
		name.Text = loginname.Lower(name.Text)
	}
	modes := g.stage.loginModes(l, name)
	if modes.DataBits != l.modes.DataBits || modes.OutputSpeed != l.modes.OutputSpeed {
		l.drain()
	}
	if err := g.passOnTypeAhead(modes); err != nil {
		return err
	}
	if err := l.set(modes); err != nil {
		return err
	}
	return g.execProgram(g.stage.arguments(name.Text))
}

// passOnTypeAhead puts what was typed after the name back into the terminal's
// input, under login's settings. Echo is off, since it may be a password.
func (g *getty) passOnTypeAhead(modes termios.Settings) error {
	l := g.line
	// Without root we might not be able to put back what is still in the kernel.
	if queued, _ := l.InputQueued(); len(g.input.typed)+len(l.unread) == 0 && (queued == 0 || os.Geteuid() != 0) {
		return nil
	}
	ahead := g.input.typed
	for len(ahead) < 4000 {
		c, err := l.readByte(time.Now(), nil)
		if err != nil {
			break
		}
		ahead = append(ahead, c)
	}
	modes.Flags &^= termios.ECHO | termios.ECHONL | termios.ISIG
	if err := l.set(modes); err != nil {
		return err
	}
	_ = l.SimulateInput(ahead) // only a getty without root can be refused
	return nil
}

func (g *getty) environment() []string {
	term := "vt102"
	if g.line.isConsole {
		term = "linux"
	}
	_ = os.Setenv("TERM", cmp.Or(g.stage.term(), term))
	for setting := range strings.SplitSeq(g.stage.class.Text("ev"), ",") {
		if name, value, ok := strings.Cut(setting, "="); ok {
			_ = os.Setenv(name, value)
		}
	}
	return os.Environ()
}

// execProgram replaces getty by a program that inherits no descriptor but the
// line, and no ignored or blocked signal. It returns only if that fails.
func (g *getty) execProgram(argv []string) error {
	runtime.LockOSThread() // the signal mask and the nice value belong to the thread
	g.line.exitLock.Lock()
	closeOthersOnExec()
	err := errors.Join(g.line.makeStandard(0, 1, 2), g.changeRoot())
	if g.options.nice != 0 {
		priority, _ := unix.Getpriority(unix.PRIO_PROCESS, 0) // 20 minus the nice value
		if err := unix.Setpriority(unix.PRIO_PROCESS, 0, 20-priority+g.options.nice); err != nil {
			logToSystem(warning, "--nice: "+err.Error())
		}
	}
	if err == nil {
		env := g.environment()
		sigstate.Clean()
		err = syscall.Exec(argv[0], argv, env)
	}
	return fmt.Errorf("cannot run %s: %w", argv[0], err)
}

// makeStandard puts the line in blocking mode, and duplicates it onto the given
// standard descriptors.
func (l *line) makeStandard(numbers ...int) error {
	err := unix.SetNonblock(l.fd, false)
	for _, number := range numbers {
		err = errors.Join(err, unix.Dup3(l.fd, number, 0))
	}
	return err
}

func closeOthersOnExec() {
	if err := unix.CloseRange(3, 1<<31, unix.CLOSE_RANGE_CLOEXEC); err == nil {
		return
	}
	var limit unix.Rlimit // Linux before 5.11 lacks CLOSE_RANGE_CLOEXEC
	_ = unix.Getrlimit(unix.RLIMIT_NOFILE, &limit)
	for fd := 3; fd < int(min(limit.Cur, 1<<16)); fd++ {
		unix.CloseOnExec(fd)
	}
}

func (g *getty) changeRoot() error {
	if g.options.chroot != "" {
		if err := errors.Join(unix.Chroot(g.options.chroot), unix.Chdir("/")); err != nil {
			return fmt.Errorf("--chroot %s: %w", g.options.chroot, err)
		}
	}
	if g.options.chdir != "" {
		return os.Chdir(g.options.chdir)
	}
	return nil
}
