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
	d.stopped = false
	if d.on(termios.ECHO) && (!d.rules.quietSignals || d.on(termios.ECHOCTL)) {
		d.echo(c)
	}
}

func (d *Discipline) raise(signal Signal) {
	d.event.Signal = signal
	if !d.on(termios.NOFLSH) {
		d.flushAll()
	}
}

func (d *Discipline) flushAll() {
	d.FlushOutput()
	d.FlushInput()
	d.event.Flushed = true
}
