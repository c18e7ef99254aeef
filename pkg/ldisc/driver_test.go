package ldisc_test

import (
	"errors"
	"io"
	"testing"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/test/recording"
)

// A kernel embeds a discipline the way 4.4BSD or MINIX would.
type kernel struct {
	player
	t       *testing.T
	waiting []byte // typed bytes that the queue has had no room for
}

func playDriver(t *testing.T, driver recording.Driver, c recording.Case, burst int) recording.Result {
	t.Helper()
	s := recording.Apply(t, driver.Start+" "+c.Settings, driver.Dialect.Defaults())
	k := kernel{player: player{Discipline: ldisc.New(driver.Dialect, s), burst: burst}, t: t}
	for _, step := range c.Steps {
		k.do(step)
		k.typeWaiting()
		k.Screen += k.transmit(false)
	}
	return k.Result
}

func (k *kernel) do(step recording.Step) {
	switch step.Op {
	case "type":
		k.waiting = append(k.waiting, step.Data...)
	case "parity":
		for _, c := range []byte(step.Data) {
			k.carryOut(k.ReceiveParityError(c))
		}
	case "break":
		k.carryOut(k.ReceiveBreak())
	case "hangup":
		k.carryOut(k.Hangup())
	case "write":
		k.write([]byte(step.Data))
	case "read":
		for more := true; more; {
			more = k.readOnce(step.Number)
		}
	case "read1":
		k.readOnce(step.Number)
	case "setf":
		k.FlushInput()
		fallthrough
	case "set":
		k.SetSettings(recording.Apply(k.t, step.Text, k.Settings()))
		_, event := k.Receive(nil)
		k.carryOut(event)
	case "ioctl":
		k.request(step.Text)
	default:
		k.t.Fatalf("unknown step %q", step.Op)
	}
}

func (k *kernel) typeWaiting() {
	for len(k.waiting) > 0 {
		n, event := k.Receive(k.waiting[:min(k.burst, len(k.waiting))])
		if n == 0 {
			return
		}
		k.waiting = k.waiting[n:]
		k.carryOut(event)
	}
}

func (k *kernel) carryOut(event ldisc.Event) {
	if event.Signal != 0 {
		k.Signals = append(k.Signals, event.Signal.String())
	}
	if event.Status {
		k.Announce(recording.StatusLine)
	}
	k.Screen += k.transmit(false)
}

func (k *kernel) write(p []byte) {
	for len(p) > 0 {
		n, _ := k.Write(p)
		if n == 0 {
			return
		}
		p = p[n:]
		k.Screen += k.transmit(false)
	}
}

// readOnce reports whether another read might give something new.
func (k *kernel) readOnce(size int) bool {
	buf := make([]byte, size)
	n, err := k.Read(buf)
	switch {
	case errors.Is(err, ldisc.ErrWouldBlock):
		return false
	case errors.Is(err, ldisc.ErrDelayedSuspend):
		k.Signals = append(k.Signals, "SIGTSTP")
		if n == 0 {
			return k.readOnce(size)
		}
	}
	k.Reads = append(k.Reads, recording.Bytes(buf[:n]))
	k.typeWaiting()
	_, next := k.Peek()
	hungUp := errors.Is(next, io.EOF) && k.InputEmpty()
	return !hungUp
}

func (k *kernel) request(name string) {
	switch name {
	case "FIONREAD":
		k.Counts = append(k.Counts, k.InputQueued())
	case "TIOCOUTQ":
		k.Counts = append(k.Counts, k.OutputQueued())
	case "TIOCSTOP", "TIOCSTART":
		k.SetStopped(name == "TIOCSTOP")
	case "TIOCFLUSH in":
		k.FlushInput()
	case "TIOCFLUSH out":
		k.FlushOutput()
	default:
		k.t.Fatalf("unknown request %q", name)
	}
}

// checkDriver plays one file, whose cases must all match or all differ.
func checkDriver(t *testing.T, driver recording.Driver, file string, count int, mustMatch bool) {
	t.Helper()
	cases := recording.Load(t, file)
	if len(cases) != count {
		t.Errorf("%s has %d cases, want %d", file, len(cases), count)
	}
	for _, c := range cases {
		t.Run(file+"/"+c.Name, func(t *testing.T) {
			for _, burst := range []int{1, 3, 1000} {
				if got := playDriver(t, driver, c, burst); (got.String() == c.String()) != mustMatch {
					t.Fatalf("%q, typed %d at a time: %v\n    ours %v\nrecorded %v", c.Settings, burst, c.Steps, got, c.Result)
				}
			}
		})
	}
}

func TestDriverRecordings(t *testing.T) {
	for _, driver := range recording.Drivers {
		checkDriver(t, driver, driver.Dialect.String(), driver.Cases, true)
	}
}

func TestDriverAccidentsAreNotCopied(t *testing.T) {
	for _, driver := range recording.Drivers {
		checkDriver(t, driver, driver.Dialect.String()+"-accidents", driver.Accidents, false)
	}
}
