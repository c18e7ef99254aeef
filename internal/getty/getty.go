//go:build linux

// Package getty is the getty command. It takes a line, answers it, greets, reads
// a name, and hands over to login.
package getty

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/ttykit/ttykit/internal/getty/loginname"
	"github.com/ttykit/ttykit/pkg/hw"
)

// respawnPause is how long getty waits before it exits with a failure that the
// next start would meet too, so that init does not restart it in a tight loop.
const respawnPause = 5 * time.Second

// errQuit ends getty quietly: nobody wants to log in.
var errQuit = errors.New("no login")

// Main runs the command, and returns its exit status unless login takes its place.
func Main(args []string) int {
	o := new(options)
	if err := o.command(args).Execute(); err != nil {
		printMessage(err.Error() + "\nTry 'getty --help'.")
		if os.Getppid() == 1 {
			logToSystem(severe, err.Error())
			time.Sleep(respawnPause)
		}
		return 1
	}
	if o.task == nil { // cobra has printed the help
		return 0
	}
	err := o.task(o)
	switch {
	case err == nil || errors.Is(err, errQuit):
		return 0
	case !o.serves:
		printMessage(err.Error())
	case errors.Is(err, hw.ErrHangup): // the next start waits for carrier, or finds the port gone
		report(o.line + " was hung up or unplugged")
	default:
		report(err.Error())
		if !term.IsTerminal(syscall.Stderr) || os.Getppid() == 1 || o.behindDialect { // no person started us
			time.Sleep(respawnPause)
		}
	}
	return 1
}

// A getty serves one line.
type getty struct {
	options *options
	plan    *plan
	line    *line
	// stage is the class and speed now in use.
	stage *stage
	// nameDeadline is the end of the time allowed for a name, or zero.
	nameDeadline time.Time

	banner banner
	input  inputState
}

func serve(o *options) (err error) {
	g := &getty{options: o}
	g.plan, err = makePlan(o)
	if err != nil {
		return err
	}
	if !o.behindDialect {
		for _, doubt := range o.doubts {
			warn(doubt.Error())
		}
		time.Sleep(o.delay)
	}
	g.line, err = takeLine(o, o.shareLine || g.plan.stages[0].class.Has("bi"))
	if err != nil {
		return err
	}
	defer g.line.drainAndRestore()
	g.stage = g.plan.start(g.line)
	if !o.behindDialect {
		g.recordWaiting()
		if err := g.answer(); err != nil {
			return err
		}
		if o.hasDialect {
			return g.serveBehindDialect()
		}
	}
	name, err := g.prepareAndObtainName()
	if errors.Is(err, errPPP) {
		return g.startPPP()
	} else if err != nil {
		return err
	}
	return g.handOver(name)
}

// prepareAndObtainName does everything between answering the call and starting
// login. If the time runs out, it says so on the line and returns errQuit.
func (g *getty) prepareAndObtainName() (name loginname.Name, err error) {
	for _, step := range []func() error{g.startTimeout, g.chooseClass, g.startTimeout, g.prepareForBanner, g.checkLogin} {
		if err == nil {
			err = step()
		}
	}
	if err == nil {
		name, err = g.obtainName()
	}
	if errors.Is(err, os.ErrDeadlineExceeded) || errors.Is(err, errQuiet) {
		_ = g.line.SetWriteDeadline(time.Now().Add(time.Second))
		_ = g.line.send(fmt.Sprintf("\r\nLogin timed out after %g seconds.\r\n", g.timeForName().Seconds()))
		return name, errQuit
	}
	return name, err
}

// startTimeout sets the deadline for a name from --timeout or the present class.
func (g *getty) startTimeout() error {
	if limit := g.timeForName(); limit > 0 {
		g.nameDeadline = time.Now().Add(limit)
	}
	return g.line.SetWriteDeadline(g.nameDeadline)
}

// timeForName returns how long getty waits for a name, or 0 for no limit.
func (g *getty) timeForName() time.Duration {
	if s := g.line.sharing; s != nil && s.hasCaller {
		return cmp.Or(g.stage.timeout(), callerTime)
	}
	return g.stage.timeout()
}
