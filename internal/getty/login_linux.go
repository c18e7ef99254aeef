package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/text/visible"
)

// arguments returns login's command line, from argv[0] on. The name is never split
// into several arguments.
func (s *stage) arguments(name string) []string {
	args := []string{s.program()}
	if s.options.loginOptions != "" {
		for word := range strings.FieldsSeq(s.options.loginOptions) {
			word = strings.ReplaceAll(word, `\u`, name)
			if word != "" {
				args = append(args, word)
			}
		}
		return args
	}
	if s.options.remote && s.options.host != "" {
		args = append(args, "-h", s.options.host)
	} else if s.options.remote && s.options.noHostname {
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

// loginProblem returns the reason why login could not be started, or nil.
func (s *stage) loginProblem() error {
	if err := loginname.Check(s.user()); errors.Is(err, loginname.ErrOption) {
		return fmt.Errorf("al=%s: %w", s.user(), err)
	}
	dir, path := filepath.Join(cmp.Or(s.options.chroot, "/"), s.options.chdir), s.program()
	if s.options.chroot == "" {
		dir = cmp.Or(s.options.chdir, ".")
	}
	if _, err := os.Stat(dir + "/."); err != nil {
		return fmt.Errorf("cannot run login in %s: %w", dir, errors.Unwrap(err))
	}
	if filepath.IsAbs(path) {
		dir = cmp.Or(s.options.chroot, "/")
	}
	path = filepath.Join(dir, path)
	if _, err := os.Readlink(path); err == nil && s.options.chroot != "" { // a link can be resolved only inside the new root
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

// loginWarning returns a warning if --login-options defeats an automatic login,
// and otherwise "".
func (s *stage) loginWarning() string {
	forces := func(word string) bool {
		return strings.HasPrefix(word, "-") && !strings.HasPrefix(word, "--") && strings.Contains(word, "f")
	}
	if s.user() != "" && s.options.loginOptions != "" && !slices.ContainsFunc(strings.Fields(s.options.loginOptions), forces) {
		return "--autologin is given, but --login-options lacks -f, so login will ask for a password"
	}
	return ""
}

// checkLogin reports at once that login cannot run, rather than after somebody has
// typed a name. With --nologin-message it shows that text instead, and tries again
// at each key.
func (g *getty) checkLogin() error {
	if message := g.stage.loginWarning(); message != "" {
		g.tellOnLine(message)
		warn(message)
	}
	for {
		problem := g.stage.loginProblem()
		switch {
		case problem == nil:
			return nil
		case g.options.nologinMessage == "":
			g.tellOnLine(problem.Error())
			return problem
		}
		if err := g.awaitKey("\r\n" + withReturns(g.options.nologinMessage) + "\r\n"); err != nil && !errors.Is(err, errNextStage) && !errors.Is(err, errNewBanner) {
			return err
		}
	}
}

// tellOnLine shows a message to the user. It does nothing if stderr is the line,
// since every such message is also reported on stderr.
func (g *getty) tellOnLine(message string) {
	var ours, stderr unix.Stat_t
	err := errors.Join(unix.Fstat(g.line.fd, &ours), unix.Fstat(2, &stderr))
	stderrIsLine := err == nil && ours.Rdev == stderr.Rdev
	stderrRevoked := g.options.hangup && !g.options.behindDialect
	if !stderrIsLine || stderrRevoked {
		_ = g.line.sendExpectingEcho("\r\ngetty: " + visible.Line(message) + "\r\n")
	}
}
