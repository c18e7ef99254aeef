package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/gettytab"
	"github.com/ttykit/ttykit/internal/loginname"
	"github.com/ttykit/ttykit/internal/sigstate"
	"github.com/ttykit/ttykit/pkg/termios"
)

// arguments returns login's, from argv[0] on. The name is always one of them.
func (s *stage) arguments(name string) []string {
	args := []string{s.program()}
	if s.loginOptions != "" {
		for word := range strings.FieldsSeq(s.loginOptions) {
			if word = strings.ReplaceAll(word, `\u`, name); word != "" {
				args = append(args, word)
			}
		}
		return args
	}
	if s.remote && s.host != "" {
		args = append(args, "-h", s.host)
	} else if s.remote && s.noHostname {
		args = append(args, "-H")
	}
	if s.hasClass() && !s.class.V7 { // to keep ev and tt
		args = append(args, "-p")
	}
	if s.user() != "" {
		args = append(args, "-f")
	}
	if name != "" {
		args = append(args, "--", name)
	}
	return args
}

// loginProblem says why login could not be started, if so.
func (s *stage) loginProblem() error {
	if err := loginname.Check(s.user()); err != nil {
		return fmt.Errorf("al=%s: %w", s.user(), err)
	}
	dir, path := filepath.Join(cmp.Or(s.chroot, "/"), s.chdir), s.program()
	if s.chroot == "" {
		dir = cmp.Or(s.chdir, ".")
	}
	if _, err := os.Stat(dir + "/."); err != nil {
		return fmt.Errorf("cannot run login in %s: %w", dir, errors.Unwrap(err))
	}
	if filepath.IsAbs(path) {
		dir = cmp.Or(s.chroot, "/")
	}
	path = filepath.Join(dir, path)
	if _, err := os.Readlink(path); err == nil && s.chroot != "" { // only the new root can say where it leads
		return nil
	}
	err := unix.Access(path, unix.X_OK)
	if info, _ := os.Stat(path); err == nil && info != nil && info.IsDir() {
		err = unix.EISDIR
	}
	if err != nil {
		return fmt.Errorf("cannot run the login program %s: %w", path, err)
	}
	return nil
}

// loginWarning says if the options will not do what they seem to.
func (s *stage) loginWarning() string {
	forces := func(word string) bool {
		return strings.HasPrefix(word, "-") && !strings.HasPrefix(word, "--") && strings.Contains(word, "f")
	}
	if s.user() != "" && s.loginOptions != "" && !slices.ContainsFunc(strings.Fields(s.loginOptions), forces) {
		return "--autologin is given, but --login-options lacks -f, so login will ask for a password"
	}
	return ""
}

// checkLogin speaks up now, rather than after somebody has typed a name.
func (g *getty) checkLogin() error {
	if warning := g.stage.loginWarning(); warning != "" {
		g.tell(warning)
		report(warning)
	}
	for {
		problem := g.stage.loginProblem()
		switch {
		case problem == nil:
			return nil
		case g.nologinMessage == "":
			g.tell(problem.Error())
			return problem
		}
		if err := g.awaitKey("\r\n" + withReturns(g.nologinMessage) + "\r\n"); err != nil && !errors.Is(err, errNextStage) && !errors.Is(err, errNewBanner) {
			return err
		}
	}
}

// tell puts a message on the line, unless stderr is the line and will have it.
func (g *getty) tell(message string) {
	var ours, stderr unix.Stat_t
	if unix.Fstat(g.line.fd, &ours) != nil || unix.Fstat(2, &stderr) != nil || ours.Rdev != stderr.Rdev || g.hangup && !g.behindDialect {
		_ = g.line.say("\r\ngetty: " + message + "\r\n")
	}
}

func (g *getty) handOver(name loginname.Name) error {
	l := g.line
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
	return g.become(g.stage.arguments(name.Text))
}

// passOnTypeAhead types again what has come after the name, under login's
// settings but unseen, for it may be a password.
func (g *getty) passOnTypeAhead(modes termios.Settings) error {
	l := g.line
	// Without root we might not be able to put back what is still in the kernel.
	if queued, _ := l.InputQueued(); len(g.typed)+len(l.unread) == 0 && (queued == 0 || os.Geteuid() != 0) {
		return nil
	}
	ahead := g.typed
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

func (g *getty) startPPP() error {
	modes := g.stage.promptModes(g.line, gettytab.Reading)
	modes.MakeRaw()
	if err := g.line.set(modes); err != nil {
		return err
	}
	return g.become([]string{g.stage.class.Text("pp")})
}

func (g *getty) environment() []string {
	term := "vt102"
	if g.line.isConsole {
		term = "linux"
	}
	_ = os.Setenv("TERM", cmp.Or(g.term, g.stage.class.Text("tt"), term))
	for setting := range strings.SplitSeq(g.stage.class.Text("ev"), ",") {
		if name, value, ok := strings.Cut(setting, "="); ok {
			_ = os.Setenv(name, value)
		}
	}
	return os.Environ()
}

// become replaces getty by a program that finds nothing of it but the line. It
// returns only if that fails.
func (g *getty) become(argv []string) error {
	runtime.LockOSThread() // the mask and the nice value are the thread's
	g.line.leaving.Lock()
	closeOthersOnExec()
	err := errors.Join(g.line.makeStandard(0, 1, 2), g.changeRoot())
	if g.nice != 0 {
		priority, _ := unix.Getpriority(unix.PRIO_PROCESS, 0) // 20 minus the nice value
		if err := unix.Setpriority(unix.PRIO_PROCESS, 0, 20-priority+g.nice); err != nil {
			logToSystem("--nice: " + err.Error())
		}
	}
	if err == nil {
		env := g.environment()
		sigstate.Clean()
		err = syscall.Exec(argv[0], argv, env)
	}
	return fmt.Errorf("cannot run %s: %w", argv[0], err)
}

// makeStandard makes the line into standard descriptors, which block.
func (l *line) makeStandard(numbers ...int) error {
	err := unix.SetNonblock(l.fd, false)
	for _, number := range numbers {
		err = errors.Join(err, unix.Dup3(l.fd, number, 0))
	}
	return err
}

func closeOthersOnExec() {
	if unix.CloseRange(3, 1<<31, unix.CLOSE_RANGE_CLOEXEC) == nil {
		return
	}
	var limit unix.Rlimit // before Linux 5.11
	_ = unix.Getrlimit(unix.RLIMIT_NOFILE, &limit)
	for fd := 3; fd < int(min(limit.Cur, 1<<16)); fd++ {
		unix.CloseOnExec(fd)
	}
}

func (g *getty) changeRoot() error {
	if g.chroot != "" {
		if err := errors.Join(unix.Chroot(g.chroot), unix.Chdir("/")); err != nil {
			return fmt.Errorf("--chroot %s: %w", g.chroot, err)
		}
	}
	if g.chdir != "" {
		return os.Chdir(g.chdir)
	}
	return nil
}
