package softtty

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/cable"
	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/sys/symlink"
	"github.com/ttykit/ttykit/internal/terminal/access"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// A rack is a set of ports with no session, which the test opens by their paths.
type rack struct {
	*Ports
	t     *testing.T
	clock rig.Clock
	lost  map[uart.Loss]int
}

type noRegistry struct{}

func (noRegistry) AddPort(*pty.Host, *symlink.Link) {}
func (noRegistry) RemovePort(access.Node)           {}

func newRack(t *testing.T) *rack {
	r := &rack{t: t, lost: map[uart.Loss]int{}}
	r.Ports = NewPorts(noRegistry{}, r.clock.Now)
	t.Cleanup(r.Close)
	return r
}

// nullModem adds a pair that is raw and unpaced, and heeds its carrier.
func (r *rack) nullModem() (a, b *Port) {
	options := uart.Options{Now: r.clock.Now, Tap: func(e uart.Event) { r.lost[e.Loss] += e.Count }}
	first, second := uart.New(options), uart.New(options)
	cable.NullModem(first, second)
	s := ldisc.Linux.Defaults()
	s.MakeRaw()
	s.Flags = s.Flags&^termios.CLOCAL | termios.HUPCL
	add := func(u *uart.UART) *Port {
		link, err := symlink.Prepare(filepath.Join(r.t.TempDir(), "tty"))
		rig.Check(r.t, err)
		p, err := r.Add(PortParts{Link: link, Dialect: ldisc.Linux, Settings: s, UART: u})
		rig.Check(r.t, err)
		return p
	}
	return add(first), add(second)
}

func (r *rack) open(p *Port) int {
	fd, err := unix.Open(p.link.Path(), unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	rig.Check(r.t, err)
	return fd
}

func (r *rack) until(what string, done func() bool) {
	r.t.Helper()
	rig.Until(r.t, what, func() bool {
		var set poll.Set
		r.Watch(&set)
		set.Immediately()
		rig.Check(r.t, set.Wait())
		rig.Check(r.t, r.Pump())
		return done()
	})
}

func (r *rack) reaches(p *Port, want portState) {
	r.t.Helper()
	r.until("the port is in state "+strconv.Itoa(int(want)), func() bool { return p.state == want })
}

// carries writes text, and waits until it can be read.
func (r *rack) carries(from, to int, text string) {
	r.t.Helper()
	_, err := unix.Write(from, []byte(text))
	rig.Check(r.t, err)
	r.until("it has arrived", func() bool {
		n, _ := unix.IoctlGetUint32(to, unix.TIOCINQ)
		return int(n) == len(text)
	})
}

func closeAll(fds ...int) {
	for _, fd := range fds {
		_ = unix.Close(fd)
	}
}

func TestPortsComeAndGo(t *testing.T) {
	r := newRack(t)
	a, b := r.nullModem()
	toA, toB := r.open(a), r.open(b)
	r.carries(toA, toB, "first")
	c, d := r.nullModem()
	r.Remove(a)
	r.Remove(b)
	toC, toD := r.open(c), r.open(d)
	defer closeAll(toA, toB, toC, toD)
	r.carries(toD, toC, "second")
	if _, err := os.Lstat(a.link.Path()); err == nil || !poll.HungUp(toB) || r.lost[uart.Unread] != len("first") {
		t.Errorf("the first pair is still there, or %v was lost", r.lost)
	}
}

func TestAHangUpWaitsOnlyForAProgramThatReads(t *testing.T) {
	for _, reads := range []bool{true, false} {
		r := newRack(t)
		a, b := r.nullModem()
		toA, toB := r.open(a), r.open(b)
		r.carries(toA, toB, "bye")
		closeAll(toA)
		r.reaches(b, hangingUp)
		lost := 0
		if reads {
			_, _ = unix.Read(toB, make([]byte, 3))
		} else {
			r.clock.Advance(patience)
			lost = 3
		}
		r.reaches(b, closed)
		if !poll.HungUp(toB) || r.lost[uart.Unread] != lost {
			t.Errorf("reading %t: it is not hung up, or %v was lost", reads, r.lost)
		}
		closeAll(toB)
	}
}

func TestTheEndWaitsForTheLastReader(t *testing.T) {
	r := newRack(t)
	a, b := r.nullModem()
	toA, toB := r.open(a), r.open(b)
	defer closeAll(toA, toB)
	r.carries(toA, toB, "x")
	r.Finish()
	r.reaches(b, ended)
	if !r.Busy() {
		t.Error("it does not wait")
	}
	_, _ = unix.Read(toB, make([]byte, 1))
	r.until("it has been seen to read", func() bool { return !r.Busy() })
}

func TestOpenersAreCountedAfterInotifyHasOverflowed(t *testing.T) {
	text, err := os.ReadFile("/proc/sys/fs/inotify/max_queued_events")
	rig.Check(t, err)
	limit, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || limit > 1<<18 {
		rig.Skip(t, "an inotify queue that can be filled")
	}
	other, err := pty.NewHost()
	rig.Check(t, err)
	defer other.Close()
	r := newRack(t)
	a, b := r.nullModem()
	toA := r.open(a)
	r.reaches(a, open)
	for range limit/2 + 1 {
		fd, err := unix.Open(other.Slave.Name(), unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC, 0)
		rig.Check(t, err)
		closeAll(fd)
	}
	first, second := r.open(b), r.open(b) // which are told as one
	r.reaches(b, open)
	closeAll(second)
	states, since := []portState{}, time.Now()
	r.until("it has been checked a few times", func() bool {
		states = append(states, b.state)
		return time.Since(since) > 20*time.Millisecond
	})
	if slices.Contains(states, closed) {
		t.Fatal("the port was taken for closed")
	}
	r.carries(toA, first, "hello")
	closeAll(first)
	r.reaches(b, closed)
	if b.uart.IsUp(hw.DTR) {
		t.Error("DTR has stayed up")
	}
	closeAll(toA)
}
