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
	fd    int
	ready int16
}

// catchSignals catches everything that would end or suspend us, and those that
// bring news of the terminal.
func catchSignals() (*signalPipe, error) {
	var ends [2]int
	if err := unix.Pipe2(ends[:], unix.O_CLOEXEC|unix.O_NONBLOCK); err != nil {
		return nil, fmt.Errorf("pipe: %w", err)
	}
	var wanted []os.Signal
	for sig := syscall.Signal(1); sig <= sigstate.Last; sig++ {
		switch sig {
		case unix.SIGKILL, unix.SIGSTOP, unix.SIGCHLD, unix.SIGURG, unix.SIGPIPE, unix.SIGXFSZ, unix.SIGTTIN, unix.SIGTTOU:
			// Beyond catching, Go's own, or news that a failed call brings too.
		default:
			wanted = append(wanted, sig)
		}
	}
	caught := make(chan os.Signal, len(wanted))
	signal.Notify(caught, wanted...)
	go func() {
		for sig := range caught {
			if number, ok := sig.(syscall.Signal); ok {
				_, _ = unix.Write(ends[1], []byte{byte(number)})
			}
		}
	}()
	return &signalPipe{fd: ends[0]}, nil
}

func (p *signalPipe) watch(set *poll.Set) { set.Add(p.fd, unix.POLLIN, &p.ready) }

// next returns a signal that has arrived, or 0.
func (p *signalPipe) next() syscall.Signal {
	if p.ready == 0 {
		return 0
	}
	p.ready = 0
	var number [1]byte
	_, _ = unix.Read(p.fd, number[:])
	return syscall.Signal(number[0])
}
