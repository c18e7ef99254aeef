package hw

import (
	"context"
	"errors"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// Lines is a set of modem lines.
type Lines uint32

// The port drives DTR and RTS, and senses the others.
const (
	DTR Lines = unix.TIOCM_DTR
	RTS Lines = unix.TIOCM_RTS
	CTS Lines = unix.TIOCM_CTS
	DSR Lines = unix.TIOCM_DSR
	DCD Lines = unix.TIOCM_CD
	RI  Lines = unix.TIOCM_RI

	AllLines = DTR | RTS | CTS | DSR | DCD | RI
)

// String names every line, with a minus before those that are down.
func (l Lines) String() string {
	names := []string{"dtr", "rts", "cts", "dsr", "dcd", "ri"}
	for i, line := range [...]Lines{DTR, RTS, CTS, DSR, DCD, RI} {
		if l&line == 0 {
			names[i] = "-" + names[i]
		}
	}
	return strings.Join(names, " ")
}

// Lines returns the modem lines that are up.
func (p *Port) Lines() (Lines, error) {
	bits, err := p.getInt("get modem lines of", unix.TIOCMGET)
	return Lines(bits) & AllLines, err
}

const changeLines = "change modem lines of"

// SetLines raises DTR and RTS if they are in up, and otherwise lowers them.
func (p *Port) SetLines(up Lines) error {
	// TIOCMSET also sets OUT2, without which a PC's UART cannot interrupt.
	bits, err := p.getInt(changeLines, unix.TIOCMGET)
	if err != nil {
		return err
	}
	return p.setInt(changeLines, unix.TIOCMSET, bits&^int(DTR|RTS)|int(up&(DTR|RTS)))
}

// Raise raises the given lines, and leaves the others.
func (p *Port) Raise(lines Lines) error { return p.setInt(changeLines, unix.TIOCMBIS, int(lines)) }

// Lower lowers the given lines, and leaves the others.
func (p *Port) Lower(lines Lines) error { return p.setInt(changeLines, unix.TIOCMBIC, int(lines)) }

const (
	// interrupting are the lines whose every change wakes a sleeper. A UART
	// reports RI only as it falls.
	interrupting = CTS | DSR | DCD
	pollInterval = 20 * time.Millisecond
)

// WaitLines waits until one of the watched lines is not as it is in from, and
// returns all the lines. Pass what the last call returned, and no lasting change
// is missed. [Port.Counters] shows those that were too short to see.
//
// Watching CTS, DSR and DCD costs nothing on most drivers. Otherwise the lines
// are looked at every 20 ms.
func (p *Port) WaitLines(ctx context.Context, watched, from Lines) (Lines, error) {
	const op = "wait for modem lines of"
	canSleep := watched&^interrupting == 0
	for limit := pollInterval; ; {
		now, err := p.Lines()
		if err != nil || (now^from)&watched != 0 {
			return now, err
		}
		if !canSleep {
			if err := p.sleep(ctx, op, pollInterval); err != nil {
				return now, err
			}
			continue
		}
		// The kernel misses a change between reading the lines and sleeping, so
		// each sleep has a limit, which grows while the lines are quiet.
		bounded, cancel := context.WithTimeout(ctx, limit)
		err = p.ioctlCancellable(bounded, op, unix.TIOCMIWAIT, int(watched))
		cancel()
		switch {
		case err == nil:
			limit = pollInterval
		case errors.Is(err, errors.ErrUnsupported), errors.Is(err, unix.EINVAL):
			canSleep = false
		case errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil:
			limit = min(4*limit, time.Hour)
		default:
			return now, err
		}
	}
}

// WaitCarrier returns as soon as DCD is up.
func (p *Port) WaitCarrier(ctx context.Context) error {
	_, err := p.WaitLines(ctx, DCD, 0)
	return err
}
