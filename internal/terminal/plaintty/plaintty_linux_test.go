package plaintty

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func quietSettings() termios.Settings {
	s := ldisc.Linux.Defaults()
	s.Flags &^= termios.ECHO | termios.ICRNL | termios.IXON
	return s
}

func TestPortions(t *testing.T) {
	long := strings.Repeat("x", portionLimit)
	for _, c := range []struct {
		name, pending    string
		complete, steady bool
		without          termios.Flags
		want             string
		extproc          bool
	}{
		{name: "a line at first", pending: "a\x03\nb\n", want: "a\x03\n", extproc: true},
		{name: "half a line waits", pending: "a", extproc: true},
		{name: "unless it is the last", pending: "a", complete: true, want: "a", extproc: true},
		{name: "or fills the queue", pending: long + "y", want: long, extproc: true},
		{name: "quoted lines later", pending: "a\x03\nb\nc", steady: true, want: "a\x16\x03\nb\n"},
		{name: "but no quoted half", pending: "\x03", complete: true, steady: true, want: "\x03", extproc: true},
		{name: "and none without IEXTEN", pending: "a\nb\n", steady: true, without: termios.IEXTEN, want: "a\n", extproc: true},
		{name: "a line for a raw shell", pending: "a\nb", without: termios.ICANON, want: "a\n", extproc: true},
		{name: "all for a raw reader", pending: "a\nb", steady: true, without: termios.ICANON, want: "a\nb", extproc: true},
	} {
		modes := &ptyModes{current: quietSettings()}
		modes.current.Flags &^= c.without
		if c.steady {
			modes.steady = steadyAfter
		}
		p := new(shieldedCutter).cut([]byte(c.pending), c.complete, modes)
		if string(p.keys) != c.want || p.needs.Flags.Has(termios.EXTPROC) != c.extproc {
			t.Errorf("%s: %.20q under %v", c.name, p.keys, termios.Diff(modes.current, p.needs))
		}
	}
}

// A bench is a Terminal on a real pty, with the test as a program that never blocks.
type bench struct {
	t        *testing.T
	clock    rig.Clock
	terminal *Terminal
	keyboard *outer.Keyboard
	program  int
}

func newBench(t *testing.T, input string) *bench {
	host, err := pty.NewHost()
	rig.Check(t, err)
	r, w, err := os.Pipe()
	rig.Check(t, err)
	t.Cleanup(func() {
		host.Close()
		_ = r.Close()
	})
	_, err = w.WriteString(input)
	rig.Check(t, errors.Join(err, w.Close()))
	b := &bench{t: t, keyboard: outer.NewPipedKeyboard(int(r.Fd())), program: int(host.Slave.Fd())}
	b.terminal, err = New(Parts{
		Settings: quietSettings(), Host: host, Keyboard: b.keyboard, Screen: outer.NewScreen(unix.Stdout, nil, "screen"),
		Command: os.Getpid, Now: b.clock.Now,
	})
	rig.Check(t, err)
	return b
}

// after lets time pass, and gives the event loop enough rounds to do what it will.
func (b *bench) after(d time.Duration) {
	b.clock.Advance(d)
	var set poll.Set
	for range 3 {
		b.keyboard.Watch(&set)
		b.terminal.Watch(&set)
		set.Immediately()
		rig.Check(b.t, errors.Join(set.Wait(), b.keyboard.Fill(), b.terminal.Pump()))
	}
}

func (b *bench) reads(want string, wantErr error) {
	b.t.Helper()
	b.after(0)
	buf := make([]byte, 100)
	n, err := unix.Read(b.program, buf)
	if got := string(buf[:max(n, 0)]); got != want || !errors.Is(err, wantErr) {
		b.t.Fatalf("read %q and %v, want %q and %v", got, err, want, wantErr)
	}
}

func TestAFlushedLineIsSentAgain(t *testing.T) {
	b := newBench(t, "one\ntwo\n")
	b.after(0)
	rig.Check(t, unix.IoctlSetInt(b.program, unix.TCFLSH, unix.TCIFLUSH))
	b.reads("one\n", nil)
	rig.Check(t, unix.IoctlSetInt(b.program, unix.TCFLSH, unix.TCIFLUSH)) // after it was read
	b.reads("two\n", nil)
}

func TestEndOfFileWaitsLongerForAProgramThatChangesModes(t *testing.T) {
	for changes, wait := range map[bool]time.Duration{false: eofWait, true: pty.ChoiceWait} {
		b := newBench(t, "")
		if changes {
			s, err := termios.Get(b.terminal.host.Slave)
			rig.Check(t, errors.Join(err, termios.Set(b.terminal.host.Slave, termios.Now, s)))
		}
		b.after(0)
		b.after(wait - 1)
		b.reads("", unix.EAGAIN)
		b.after(1)
		b.reads("", nil)
	}
}
