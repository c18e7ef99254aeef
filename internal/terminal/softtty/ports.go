//go:build linux

package softtty

import (
	"slices"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
)

// ports are all the Ports of a run. Each step is taken for all of them before the next,
// since one's output is another's input. They share one [pty.OpenWatch].
type ports []*Port

func (all ports) pump() error {
	if len(all) == 0 {
		return nil
	}
	opens := all[0].Opens
	if err := each(all, (*Port).pumpLink); err != nil {
		return err
	}
	if opens.HasNews() {
		opens.Tell()
	}
	if err := each(all, func(p *Port) error { return p.terminal.pumpOutput() }); err != nil {
		return err
	}
	// Whoever has sent these bytes may have opened the receiver just before.
	if slices.ContainsFunc(all, func(p *Port) bool { return p.inbox.IsFresh() }) {
		opens.Tell()
	}
	return each(all, (*Port).pumpInput)
}

// beforeCall is told of a call on one of them. All that its caller has done until then, on
// any port, is to have its effect first.
func (all ports) beforeCall(on *Port) {
	on.Opens.Tell()
	if on.openers == 0 { // it has been opened as /dev/tty, or two opens were told as one
		on.open()
	}
	for _, p := range all {
		p.terminal.host.Output.Recheck()
	}
}

func (all ports) watch(set *poll.Set) {
	for _, p := range all {
		p.watch(set)
	}
	if len(all) > 0 {
		all[0].Opens.Watch(set)
	}
}

// finish makes what has been written by now the last that is waited for.
func (all ports) finish() {
	for _, p := range all {
		p.Opens.Tell()
		p.terminal.host.HoldWriters(pty.CommandEnded, true)
		p.afterOutput(func() {})
		p.watchReader()
		p.listen(p.openers > 0, p.sealed)
	}
}

// areBusy reports, after finish, whether output is on its way to somebody, or being read.
func (all ports) areBusy() bool {
	if slices.ContainsFunc(all, func(p *Port) bool {
		return p.closing.count > 0 && p.UART.Status().Lost == nil && p.UART.Status().Audience == uart.Listening
	}) {
		return true
	}
	for _, p := range all {
		p.listen(p.heeded, true)
	}
	return slices.ContainsFunc(all, (*Port).awaitsReader)
}

// close removes the links itself, since the leader may be too late for our exit.
func (all ports) close() {
	for _, p := range all {
		symlink.RemoveIfTo(p.Path, p.Pty())
		p.close()
	}
}
