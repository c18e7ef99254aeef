package relay

import (
	"slices"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/proc"
	"github.com/ttykit/ttykit/internal/sys/witness"
	"github.com/ttykit/ttykit/internal/terminal/session"
)

// A sharedJob is a command in our own process group. What is sent to the group, by a key
// or by a program, reaches it without us. We pass on only what was sent to us alone.
//
// It is the common part of [childJob] and [trappedJob].
type sharedJob struct {
	command int
	parent  int // of the command and its orphans
	witness witness.Witness
	signals *signalPipe
	gate    *session.Gate

	suspended bool // SIGTSTP has come since we were last continued
}

// begin is told of the process at the gate, and starts the witness. Any earlier, the
// witness could see a signal that the command has missed. Any later, it could miss one that
// the command has caught, which we would then repeat.
func (j *sharedJob) begin(command, parent int) error {
	j.command, j.parent = command, parent
	j.signals.catch(ofInterest()) // the process has inherited what was ignored
	j.gate.AwaitProcess()
	if err := j.witness.Start(); err != nil {
		return err
	}
	j.gate.Open()
	return nil
}

func (j *sharedJob) outlivesReader() bool { return true }

func (j *sharedJob) foreground() []proc.Process {
	return slices.DeleteFunc(session.Descendants(j.parent), func(p proc.Process) bool { return j.witness.Is(p.ID) })
}

func (j *sharedJob) passOn(sig syscall.Signal) {
	switch {
	case sig == unix.SIGTSTP || sig == unix.SIGCONT:
		j.suspended = sig == unix.SIGTSTP
		if !j.groupWasStoppedOrContinued() {
			j.send(sig, true)
		}
	case j.witness.Saw(sig):
		j.signals.dropRepeats(sig) // timeout(1) signals us, and then our group
	default:
		j.send(sig, endsJob(sig))
	}
}

// groupWasStoppedOrContinued stands in for the witness's Saw with SIGTSTP and SIGCONT. Each
// erases the other in the witness, while we may still have both to handle, as when the
// command's stop has stopped us before we read the SIGTSTP. So one that the witness has seen
// accounts for all of both kinds that have been sent to us by then.
func (j *sharedJob) groupWasStoppedOrContinued() bool {
	stopped, continued := j.witness.Saw(unix.SIGTSTP), j.witness.Saw(unix.SIGCONT)
	if stopped || continued {
		j.signals.mark()
	}
	return j.signals.isBeforeMark()
}

// send signals the command, and if wholeJob is set, all that it has started.
func (j *sharedJob) send(sig syscall.Signal, wholeJob bool) {
	var others []proc.Process
	if wholeJob {
		others = slices.DeleteFunc(j.foreground(), func(p proc.Process) bool { return p.ID == j.command })
	}
	_ = unix.Kill(j.command, sig)
	for _, p := range others {
		_ = unix.Kill(p.ID, sig)
	}
}

// resized repeats the terminal's signal, which may have come before the size was right.
func (j *sharedJob) resized() { j.send(unix.SIGWINCH, true) }

// followsStop leaves out a SIGSTOP that was meant for the command alone, since the SIGCONT
// would not reach us. The terminal stops us itself for SIGTTIN and SIGTTOU.
func (j *sharedJob) followsStop(sig syscall.Signal) bool {
	return (sig == unix.SIGTSTP || j.suspended) && isStopped(j.command)
}

// continued makes sure of the command, in case our own stop was discarded.
func (j *sharedJob) continued() {
	if isStopped(j.command) {
		j.send(unix.SIGCONT, true)
	}
}

// hangUp has nothing to do. The user's terminal signals the job itself, and a [brokenPipe]
// has signalled the writers.
func (j *sharedJob) hangUp(int) {}
