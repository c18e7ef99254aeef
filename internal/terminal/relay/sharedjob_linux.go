package relay

import (
	"slices"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/witness"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A sharedJob is a command in our own process group. What is sent to the group, by a key
// or by a program, reaches it without us. We pass on only what was sent to us alone.
type sharedJob struct {
	child   *session.Child
	witness witness.Witness
	signals *signalPipe

	hasNews   bool // SIGCHLD may have come since the last look
	suspended bool // SIGTSTP has come since we were last continued
}

// shortLife is how long a command is given to end before we prepare for its signals, which
// would take as long again. Its output waits, so nobody takes it for ready meanwhile.
const shortLife = 4 * time.Millisecond

func startSharedJob(spec session.Spec, signals *signalPipe) (*sharedJob, error) {
	child, err := session.StartChild(spec)
	if err != nil {
		return nil, err
	}
	j := &sharedJob{child: child, signals: signals, hasNews: true}
	if child.EndsWithin(shortLife) {
		return j, nil
	}
	// The witness comes second, so that it has seen no signal that the command has missed.
	if err := j.witness.Start(); err != nil {
		_ = unix.Kill(child.PID, unix.SIGKILL)
		return nil, err
	}
	signals.catch(ofInterest() & (realTime | spec.Signals.Ignored))
	return j, nil
}

func (j *sharedJob) watch(*poll.Set)      {} // SIGCHLD wakes the loop
func (j *sharedJob) outlivesReader() bool { return true }
func (j *sharedJob) close()               { j.witness.Stop() }

func (j *sharedJob) childChanged() { j.hasNews = true }

func (j *sharedJob) status() (unix.WaitStatus, bool, error) {
	if !j.hasNews {
		return 0, false, nil
	}
	j.hasNews = false
	status, found, _ := j.child.Reap()
	return status, found, nil
}

func (j *sharedJob) leftovers() []proc.Process {
	if _, _, childrenLeft := j.child.Reap(); !childrenLeft {
		return nil
	}
	return j.foreground()
}

func (j *sharedJob) foreground() []proc.Process {
	return slices.DeleteFunc(j.child.Descendants(), func(p proc.Process) bool { return j.witness.Is(p.ID) })
}

func (j *sharedJob) passOn(sig syscall.Signal) {
	j.suspended = sig == unix.SIGTSTP || (j.suspended && sig != unix.SIGCONT)
	if j.witness.Saw(sig) {
		j.signals.dropRepeats(sig) // timeout(1) signals us, and then our group
		return
	}
	j.send(sig, endsJob(sig) || sig == unix.SIGTSTP || sig == unix.SIGCONT)
}

// send signals the command, and if wholeJob is set, all that it has started.
func (j *sharedJob) send(sig syscall.Signal, wholeJob bool) {
	var others []proc.Process
	if wholeJob {
		others = slices.DeleteFunc(j.foreground(), func(p proc.Process) bool { return p.ID == j.child.PID })
	}
	_ = unix.Kill(j.child.PID, sig)
	for _, p := range others {
		_ = unix.Kill(p.ID, sig)
	}
}

// resized repeats the terminal's signal, which may have come before the size was right.
func (j *sharedJob) resized() { j.send(unix.SIGWINCH, true) }

// followsStop leaves out a SIGSTOP that was meant for the command alone, since the SIGCONT
// would not reach us. The terminal stops us itself for SIGTTIN and SIGTTOU.
func (j *sharedJob) followsStop(sig syscall.Signal) bool {
	return (sig == unix.SIGTSTP || j.suspended) && isStopped(j.child.PID)
}

// continued makes sure of the command, in case our own stop was discarded.
func (j *sharedJob) continued() {
	if isStopped(j.child.PID) {
		j.send(unix.SIGCONT, true)
	}
}

// hangUp stands in for the SIGPIPE that a write to a pipe would have brought. A terminal
// that hangs up signals the job itself.
func (j *sharedJob) hangUp(sig syscall.Signal, _ int) {
	if sig == unix.SIGPIPE {
		j.send(sig, true)
	}
}
