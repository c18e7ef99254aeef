package getty

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/sys/uartclock"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
)

// A line is the terminal that getty serves.
type line struct {
	*hw.Port
	fd         int
	path, name string

	// foundLinux and found are the settings that the line had before getty took it.
	foundLinux unix.Termios
	found      termios.Settings
	isConsole  bool // it is a virtual console
	isDialect  bool // it is the pty of a dialect, and has every setting

	modes  termios.Settings // as last set
	speed  uint32           // at which the device really runs
	warned []string         // the warnings given so far
	// If the class wants parity, send adds it in software. parity holds the
	// parity flags that the device refused, or 0.
	wantsParity bool
	parity      termios.Flags
	unread      []byte // bytes put back, which are read before the device's
	loopback    loopback
	sharing     *sharing // or nil, if nobody may dial out

	// exitLock keeps a signal from restoring the line once the exec has begun.
	exitLock sync.Mutex
	signals  chan os.Signal
}

// set changes the settings as far as the device allows, and fails only after a hang-up. A
// prompt with the wrong settings is of more use than none.
func (l *line) set(s termios.Settings) error {
	if s == l.modes {
		return nil
	}
	if err := l.apply(s); errors.Is(err, unix.EIO) {
		return hw.ErrHangup
	} else if err != nil {
		l.warnOnce(err.Error())
	}
	got, err := termios.Get(l)
	if err != nil {
		return err
	}
	l.modes, l.speed, l.parity = s, uartclock.Nearest(l, got.OutputSpeed), 0
	if !got.Flags.Has(termios.PARENB) {
		l.parity = s.Flags & (termios.PARENB | termios.PARODD)
	}
	if l.lacksSpeed() {
		l.warnOnce(fmt.Sprintf("%s cannot run at %d baud, and runs at %d", l.name, s.OutputSpeed, l.speed))
	}
	return nil
}

func (l *line) apply(s termios.Settings) error {
	if l.isDialect && extended.Set(l, termios.Now, s) == nil {
		return nil
	}
	t := l.foundLinux
	termios.ToLinux(s, &t)
	return termios.SetLinux(l, termios.Now, &t)
}

// lacksSpeed reports whether the device runs at another speed than the one last set.
func (l *line) lacksSpeed() bool { return !uartclock.Near(l.speed, l.modes.OutputSpeed) }

func (l *line) warnOnce(message string) {
	if !slices.Contains(l.warned, message) {
		l.warned = append(l.warned, message)
		warn(message)
	}
}

// charTime is roughly how long n characters take on the wire.
func (l *line) charTime(n int) time.Duration {
	return time.Duration(n) * 11 * time.Second / time.Duration(max(l.speed, 50))
}

// drain waits until the output has been sent, with a limit in case flow control
// holds it.
func (l *line) drain() {
	queued, _ := l.OutputQueued()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second+l.charTime(queued+64))
	defer cancel()
	_ = l.Drain(ctx)
}

// Write sends exactly these bytes. The line turns NL into CR NL, for the sake of others who
// write to it while getty waits, so Write leaves those CRs out. For a bare NL it turns that
// mapping off for a moment.
func (l *line) Write(data []byte) (int, error) {
	mapped, modes := data, l.modes
	switch {
	case !modes.Flags.Has(termios.OPOST | termios.ONLCR):
	case bytes.Count(data, []byte("\n")) == bytes.Count(data, []byte("\r\n")):
		mapped = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	default:
		modes.Flags &^= termios.ONLCR
		_ = l.apply(modes) // set has reported any failure
		defer func() { _ = l.apply(l.modes) }()
	}
	if _, err := l.Port.Write(mapped); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (l *line) send(text string) error {
	if text == "" {
		return nil
	}
	data := []byte(text)
	for i := range data {
		if l.wantsParity && l.parity != 0 {
			data[i] = wire.WithParity(data[i], l.parity)
		}
	}
	_, err := l.Write(data)
	return err
}

// sendExpectingEcho sends text that must not be taken for a name if the line sends
// it back.
func (l *line) sendExpectingEcho(text string) error {
	l.loopback.expectEcho(text, l.charTime(len(text)))
	return l.send(text)
}

// withReturns turns text's NL into CR NL.
func withReturns(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }

// Read returns the bytes that were put back, and then reads from the port.
func (l *line) Read(p []byte) (int, error) {
	if len(l.unread) == 0 {
		return l.Port.Read(p)
	}
	n := copy(p, l.unread)
	l.unread = l.unread[n:]
	return n, nil
}

// errQuiet is readByte's result when nothing came in time.
var errQuiet = errors.New("the line is quiet")

// readByte reads just one byte, so that what follows a name stays for login. It
// returns errQuiet at the given time, if that is not zero, or as soon as a
// descriptor that watch has added is ready.
func (l *line) readByte(until time.Time, watch func(*poll.Set)) (byte, error) {
	if err := l.awaitByte(until, watch); err != nil {
		return 0, err
	}
	var c [1]byte
	_, err := l.Read(c[:])
	return c[0], err
}

// awaitByte is readByte's wait.
func (l *line) awaitByte(until time.Time, watch func(*poll.Set)) error {
	if len(l.unread) > 0 {
		return nil
	}
	var set poll.Set
	var ready int16
	set.Add(l.fd, unix.POLLIN, &ready)
	set.Until(until)
	if watch != nil {
		watch(&set)
	}
	if err := set.Wait(); err != nil || ready != 0 {
		return err
	}
	return errQuiet
}

// readFromCaller is readByte for a wait that may last until somebody calls. A shared line is
// free for others in the meantime.
func (l *line) readFromCaller(until time.Time, watch func(*poll.Set)) (byte, error) {
	if err := l.whileLent(func() error { return l.awaitByte(until, watch) }); err != nil {
		return 0, err
	}
	return l.readByte(time.Now(), nil)
}

// readByteBefore reads one byte. Unlike readByte, it returns errQuiet only once
// the given time has passed. The zero time means no limit.
func (l *line) readByteBefore(until time.Time) (byte, error) { return keepTrying(l.readByte, until) }

// awaitCaller is readByteBefore for a wait that may last until somebody calls.
func (l *line) awaitCaller(until time.Time) (byte, error) { return keepTrying(l.readFromCaller, until) }

func keepTrying(read func(time.Time, func(*poll.Set)) (byte, error), until time.Time) (byte, error) {
	for {
		c, err := read(until, nil)
		timeIsUp := !until.IsZero() && !time.Now().Before(until)
		if timeIsUp || !errors.Is(err, errQuiet) {
			return c, err
		}
	}
}

// awaitSilence drops input until there is a gap in it, for a few seconds at most.
func (l *line) awaitSilence(gap time.Duration) {
	for limit := time.Now().Add(3 * time.Second); time.Now().Before(limit); {
		if _, err := l.readByteBefore(time.Now().Add(gap + l.charTime(2))); err != nil {
			return
		}
	}
}

func (l *line) discardInput() {
	l.unread = nil
	_ = l.Flush(hw.Input)
}

// drainAndRestore leaves the line as it was found, after the last output has been
// sent.
func (l *line) drainAndRestore() {
	if queued, _ := l.OutputQueued(); queued > 0 {
		l.drain()
	}
	l.restore()
}

// restore puts back the settings that the line was found with. It discards unsent
// output, which would keep the last close waiting.
func (l *line) restore() {
	if l.sharing != nil {
		l.sharing.leave(l.putSettingsBack)
	} else {
		l.putSettingsBack()
	}
}

func (l *line) putSettingsBack() {
	if queued, _ := l.OutputQueued(); queued > 0 {
		_ = l.Flush(hw.Output)
	}
	_ = termios.SetLinux(l, termios.Now, &l.foundLinux)
	_ = unix.SetNonblock(0, false)
}

// endOnSignals makes a signal restore the line and end getty at once. It ignores
// the SIGHUP of a real hang-up, which the next read reports.
func (l *line) endOnSignals(signals chan os.Signal) {
	l.signals = signals
	signal.Notify(signals, unix.SIGHUP, unix.SIGTERM, unix.SIGINT, unix.SIGQUIT)
	go func() {
		for sig := range signals {
			if sig == unix.SIGHUP && poll.HungUp(l.fd) {
				continue
			}
			l.exitLock.Lock()
			l.restore()
			sigstate.Die(sig.(syscall.Signal))
		}
	}()
}
