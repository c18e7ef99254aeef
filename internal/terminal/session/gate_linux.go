package session

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/channel"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A Gate lets the command's process exist for a while before it becomes the command.
// Until then it is a copy of this executable that catches no signal. So a signal that
// comes meanwhile ends it or does nothing, however often it is sent.
type Gate struct {
	ours, theirs channel.End
	receiver     channel.Receiver
}

// gateName is the argv[0] of a process that waits at a Gate.
const gateName = "ttykit-gate"

const gateFormat = "%d %x"

// stops must not stop that process while we wait for it, since we would not stop too.
var stops = sigstate.Of(unix.SIGTSTP) | sigstate.Of(unix.SIGTTIN) | sigstate.Of(unix.SIGTTOU)

// NewGate returns a Gate, and the Spec to start in place of spec.
func NewGate(spec Spec) (*Gate, Spec, error) {
	ours, theirs, err := channel.New()
	if err != nil {
		return nil, spec, err
	}
	keepOnExec(int(theirs))
	spec.Args = append([]string{gateName, fmt.Sprintf(gateFormat, theirs, spec.Signals.Blocked), spec.Program}, spec.Args...)
	spec.Program = ownExecutable()
	spec.Signals.Blocked |= stops
	return &Gate{ours: ours, theirs: theirs, receiver: channel.Receiver{End: ours}}, spec, nil
}

// AwaitProcess is called once that Spec has been started. It returns when the process
// waits at the Gate, or has been killed.
func (g *Gate) AwaitProcess() {
	g.theirs.Close()
	_, _ = g.receiver.Receive()
}

// Open lets the process become the command.
func (g *Gate) Open() { g.ours.Send(channel.Message{Kind: proceed}) }

// Close is called when the process has ended, and returns an [ExecError] if it never
// became the command. A process that still waits gives up.
func (g *Gate) Close() error {
	defer g.ours.Close()
	if poll.Now(int(g.ours), unix.POLLIN) != 0 {
		if m, err := g.receiver.Receive(); err == nil {
			return failureIn(m)
		}
	}
	return nil
}

// waitAtGate returns at once, unless this process was started by way of a Gate.
func waitAtGate() {
	if len(os.Args) < 4 || os.Args[0] != gateName {
		return
	}
	var parent channel.End
	spec := Spec{Program: os.Args[2], Args: os.Args[3:]}
	if _, err := fmt.Sscanf(os.Args[1], gateFormat, &parent, &spec.Signals.Blocked); err != nil {
		return
	}
	unix.CloseOnExec(int(parent))
	sigstate.CatchNothing()
	parent.Send(channel.Message{Kind: started})
	if _, err := (&channel.Receiver{End: parent}).Receive(); err == nil {
		parent.Send(failure(Become(spec)))
	}
	os.Exit(1)
}
