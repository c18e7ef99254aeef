package relay

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
)

// A signalPipe turns signals into something that the loop can poll.
type signalPipe struct {
	fd     int
	ready  int16
	caught chan os.Signal
	// repeats are dropped until the marker arrives.
	repeats sigstate.Set
	marked  bool // the marker is on its way
	// remark asks for another marker when this one has arrived. Two at once would merge.
	remark bool
}

func newSignalPipe() (*signalPipe, error) {
	var ends [2]int
	if err := unix.Pipe2(ends[:], unix.O_CLOEXEC|unix.O_NONBLOCK); err != nil {
		return nil, fmt.Errorf("pipe: %w", err)
	}
	caught := make(chan os.Signal, sigstate.Last)
	go func() {
		for sig := range caught {
			if number, ok := sig.(syscall.Signal); ok {
				_, _ = unix.Write(ends[1], []byte{byte(number)})
			}
		}
	}()
	return &signalPipe{fd: ends[0], caught: caught}, nil
}

// ofInterest returns every signal that would end or suspend us, and those that bring news
// of the terminal.
func ofInterest() sigstate.Set {
	set := ^sigstate.Set(0)
	// These are beyond catching, Go's own, or news that a failed call brings too.
	for _, sig := range []syscall.Signal{
		unix.SIGKILL, unix.SIGSTOP, unix.SIGCHLD, unix.SIGURG, unix.SIGPIPE, unix.SIGXFSZ, unix.SIGTTIN, unix.SIGTTOU,
	} {
		set &^= sigstate.Of(sig)
	}
	return set
}

const realTime = ^sigstate.Set(1<<31 - 1)

// catch returns once the ordinary signals in the set are caught. The real-time ones follow
// within moments: each signal costs Go a round trip to another thread, and they are half.
func (p *signalPipe) catch(set sigstate.Set) {
	notify := func(set sigstate.Set) {
		for sig := syscall.Signal(1); sig <= sigstate.Last; sig++ {
			if set.Has(sig) {
				signal.Notify(p.caught, sig)
			}
		}
	}
	notify(set &^ realTime)
	go notify(set & realTime)
}

func (p *signalPipe) watch(set *poll.Set) { set.Add(p.fd, unix.POLLIN, &p.ready) }

// marker is a signal that we send ourselves. It is the highest, so it is delivered after
// all others that are pending.
const marker = sigstate.Last

// mark notes the present place in the stream of signals.
func (p *signalPipe) mark() {
	p.remark = p.marked
	if !p.marked {
		p.marked = true
		signal.Notify(p.caught, marker) // in case catch has not got so far
		_ = unix.Kill(os.Getpid(), marker)
	}
}

// isBeforeMark reports whether the latest signal from next may be older than the last mark.
func (p *signalPipe) isBeforeMark() bool { return p.marked }

// dropRepeats forgets any other sig that has been sent to us by now.
func (p *signalPipe) dropRepeats(sig syscall.Signal) {
	p.repeats |= sigstate.Of(sig)
	p.mark()
}

// next returns a signal that has arrived, or 0.
func (p *signalPipe) next() syscall.Signal {
	if p.ready == 0 {
		return 0
	}
	p.ready = 0
	var number [1]byte
	_, _ = unix.Read(p.fd, number[:])
	switch sig := syscall.Signal(number[0]); {
	case sig == marker && p.marked:
		p.repeats, p.marked = 0, false
		if p.remark {
			p.mark()
		}
	case sig != 0 && !p.repeats.Has(sig):
		return sig
	}
	return 0
}
