package getty

import (
	"fmt"
	"os/signal"
	"strings"
	"time"

	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/internal/ptyrun"
	"github.com/ttykit/ttykit/internal/settings/words"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/utmp"
	"github.com/ttykit/ttykit/internal/terminal/session"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
)

// behindDialectFlag tells a getty that another getty has answered the named line,
// and is relaying that line to the pty on standard input.
const behindDialectFlag = "behind-dialect"

// serveBehindDialect relays the line to a second getty on a dialect's terminal,
// and stays until the session is over.
func (g *getty) serveBehindDialect() error {
	l := g.line
	if l.sharing != nil && !l.sharing.hasCaller { // the relay would read another program's bytes
		if _, err := l.awaitCaller(time.Time{}); err != nil {
			return err
		}
		g.keepLine()
	}
	modes := g.stage.loginModes(l, loginname.Name{Return: true})
	if err := l.set(modes); err != nil {
		return err
	}
	if problem := g.stage.loginProblem(); problem != nil && g.options.nologinMessage == "" {
		g.tellOnLine(problem.Error())
		return problem
	}
	speed, err := words.Parse(ldisc.Linux, []string{fmt.Sprint(l.speed)})
	if err != nil {
		return err
	}
	signal.Stop(l.signals)
	if err := l.makeStandard(0, 1); err != nil {
		return err
	}
	time.AfterFunc(200*time.Millisecond, proc.ShedPages)
	outcome, err := ptyrun.Run(ptyrun.Options{
		Command: append([]string{"/proc/self/exe", "--" + behindDialectFlag + "=" + l.name}, g.options.args...),
		Soft:    true, Dialect: g.options.dialect, Stty: speed, Quiet: true, Serves: true,
		Warn: func(message string) { logToSystem(warning, message) }, // standard error may be a line that takes nothing
		// login records the pty, and init will clear only the line's own record.
		Started: func(_ *session.Session, terminal string) (ended func()) {
			line := strings.TrimPrefix(terminal, "/dev/")
			return func() { utmp.End(line) }
		},
	})
	if err != nil {
		return err
	}
	if _, err := l.InputQueued(); err != nil {
		return err
	}
	if modes.Flags.Has(termios.HUPCL) { // the restored settings may lack HUPCL, so hang up here
		_ = l.Lower(hw.DTR)
	}
	l.restore()
	outcome.Exit()
	return nil
}
