package ldisc

import "github.com/ttykit/ttykit/pkg/termios"

func (d *Discipline) signalKey(c byte, k keys) {
	switch {
	case k.any(keyIntr):
		d.raise(SIGINT)
	case k.any(keyQuit):
		d.raise(SIGQUIT)
	default:
		d.raise(SIGTSTP)
	}
	d.resumeOutput()
	if !d.rules.signalKeepsStop {
		d.stopped = false
	}
	d.settings.Flags &^= termios.FLUSHO
	if d.on(termios.ECHO) && (!d.rules.quietSignals || d.on(termios.ECHOCTL)) {
		d.echo(c)
	}
}

func (d *Discipline) raise(signal Signal) {
	d.event.Signal = signal
	switch {
	case d.on(termios.NOFLSH):
	case signal == SIGTSTP && d.rules.suspendKeepsOutput:
		d.FlushInput()
		d.event.FlushedInput = true
	default:
		d.flushAll()
		d.stopped = d.stopped && !d.rules.signalKeepsStop
	}
}

func (d *Discipline) flushAll() {
	d.flushUnsent()
	d.FlushInput()
	d.event.FlushedInput = true
}

// flushUnsent discards output because of a key. The caller has no chance to transmit
// between keys that are typed again, so then only held output counts as unsent.
func (d *Discipline) flushUnsent() {
	if !d.retyping || d.stopped {
		d.FlushOutput()
		d.event.FlushedOutput = true
	}
}

func (d *Discipline) askStatus() {
	if d.on(termios.ISIG) {
		d.event.Signal = SIGINFO
	}
	d.event.Status = !d.on(termios.NOKERNINFO)
}

// Announce queues text on a line of its own, as a kernel's message would be.
func (d *Discipline) Announce(text string) {
	if d.column > 0 {
		d.putString("\n")
	}
	d.putString(text)
	d.putString("\n")
	d.in.beforeOutput = d.in.open
}
