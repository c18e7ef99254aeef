package softtty

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/pty"
	"github.com/ttykit/ttykit/internal/terminal/dispatch"
	"github.com/ttykit/ttykit/internal/terminal/outer"
	"github.com/ttykit/ttykit/internal/terminal/relay"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// A bench is a Terminal on a real pty, with the test as both user and program.
type bench struct {
	t        *testing.T
	clock    rig.Clock
	terminal *Terminal
	driver   *Driver
	keyboard *outer.Keyboard
	screen   *rig.Far
	program  int // its descriptor, which does not block
}

func newBench(t *testing.T, dialect ldisc.Dialect, piped bool) *bench {
	b := &bench{t: t, keyboard: new(outer.Keyboard)}
	if piped {
		b.keyboard = outer.NewPipedKeyboard(-1) // which is never filled
	}
	host, err := pty.NewHost()
	rig.Check(t, err)
	r, w, err := os.Pipe()
	rig.Check(t, err)
	leader, leaderEnd, err := dispatch.NewClient(nil)
	rig.Check(t, err)
	t.Cleanup(func() {
		host.Close()
		leader.Close()
		leaderEnd.Close()
		_, _ = r.Close(), w.Close()
	})
	b.screen, b.program = rig.NewFar(t, int(r.Fd())), int(host.Slave.Fd())
	own, err := NewOwn(OwnParts{
		Dialect: dialect, Settings: dialect.Defaults(), Line: wire.New(wire.Options{Now: b.clock.Now}), Host: host,
		Keyboard: b.keyboard, Screen: outer.NewScreen(int(w.Fd()), nil, "screen"), Now: b.clock.Now,
	})
	rig.Check(t, err)
	b.terminal, b.driver = own.t, &Driver{own: []*Own{own}, ports: NewPorts(leader, b.clock.Now), leader: leader}
	return b
}

// round is one round of the event loop, without waiting.
func (b *bench) round() error {
	var set poll.Set
	b.terminal.host.Output.Recheck()
	b.driver.Watch(&set)
	return errors.Join(set.Wait(), b.driver.Pump())
}

func (b *bench) after(d time.Duration) {
	b.t.Helper()
	b.clock.Advance(d)
	rig.Check(b.t, b.round())
}

func (b *bench) enter(keys string) {
	b.t.Helper()
	b.keyboard.PutBack([]byte(keys))
	b.after(0)
}

func (b *bench) change(edit func(*termios.Settings)) {
	b.t.Helper()
	b.terminal.host.Output.Recheck()
	b.terminal.output.fetchWritten()
	d := device{t: b.terminal}
	s := d.Modes().Settings()
	edit(&s)
	d.Modes().Update(s)
	rig.Check(b.t, d.Apply(false))
}

// reads checks the program's next read. For "", that would block.
func (b *bench) reads(want string) {
	b.t.Helper()
	b.after(0)
	buf := make([]byte, 8192)
	n, _ := unix.Read(b.program, buf)
	if got := string(buf[:max(n, 0)]); got != want {
		b.t.Fatalf("read %.50q, want %.50q", got, want)
	}
}

func (b *bench) write(text string) {
	b.t.Helper()
	_, err := unix.Write(b.program, []byte(text))
	rig.Check(b.t, err)
}

func TestEachReadGetsOneLine(t *testing.T) {
	b := newBench(t, ldisc.V7, false)
	b.enter("ab#c\rd\re")
	b.screen.Shows("ab#c\r\nd\r\ne")
	if queued := b.terminal.handover.queued(); queued != 5 {
		t.Errorf("%d bytes are queued", queued)
	}
	for _, want := range []string{"ac\n", "d\n", ""} {
		b.reads(want)
	}
}

func TestAPasteWaitsOnlyForAProgramThatReads(t *testing.T) {
	line := strings.Repeat("x", 199) + "\n"
	b := newBench(t, ldisc.V7, false)
	b.enter(line + line + line + line)
	for range 2 {
		b.after(patience - 1)
		b.reads(line)
		b.after(0)
	}
	if b.terminal.typist.lost != 0 {
		t.Fatalf("%d bytes were lost", b.terminal.typist.lost)
	}
	b.after(patience)
	if b.terminal.typist.lost == 0 {
		t.Error("the queue has not overflowed")
	}
}

func TestAPipedInterruptWaitsForTheProgramToStart(t *testing.T) {
	b := newBench(t, ldisc.BSD, true)
	b.enter("\x03")
	b.after(startTime - 1)
	early := len(b.keyboard.Pending())
	b.after(1)
	if late := len(b.keyboard.Pending()); early != 1 || late != 0 || len(b.terminal.feed.doubts()) != 1 {
		t.Errorf("%d bytes waited at first, and %d later", early, late)
	}
}

func TestAPipedInterruptIsReportedOnlyIfItDiscardsInput(t *testing.T) {
	for _, reads := range []bool{true, false} {
		b := newBench(t, ldisc.BSD, true)
		b.enter("line\n\x03")
		if reads {
			b.reads("line\n")
		}
		b.after(startTime)
		if doubts := b.terminal.feed.doubts(); len(b.keyboard.Pending()) > 0 || (len(doubts) == 0) != reads {
			t.Errorf("reading %t: %q", reads, doubts)
		}
	}
}

func TestPipedInputIsTypedAgainUnderNewModes(t *testing.T) {
	for piped, want := range map[bool]string{true: "ab#c\r", false: "ac\n"} {
		b := newBench(t, ldisc.V7, piped)
		b.enter("ab#c\r")
		b.change(func(s *termios.Settings) { s.Flags &^= termios.ICANON | termios.ICRNL })
		b.reads(want)
	}
}

func TestTimeRunsFromTheLastByte(t *testing.T) {
	b := newBench(t, ldisc.BSD, false)
	b.change(func(s *termios.Settings) { s.Flags, s.Min, s.Time = s.Flags&^termios.ICANON, 100, 10 })
	for _, key := range []string{"a", "b"} {
		b.enter(key)
		b.after(time.Second - 1)
		b.reads("")
	}
	b.after(1)
	b.reads("ab")
}

func TestHeldOutputKeepsTheSettingsThatItWasWrittenUnder(t *testing.T) {
	b := newBench(t, ldisc.BSD, false)
	b.enter("\x13")
	long := strings.Repeat("x", 3000)
	b.write(long + "\n")
	b.change(func(s *termios.Settings) { s.Flags &^= termios.ONLCR })
	b.write("\n")
	b.enter("\x11")
	b.screen.Shows(long + "\r\n\n")
}

func TestAChangeFromOutsideIsAdopted(t *testing.T) {
	b := newBench(t, ldisc.V7, false)
	s, err := termios.Get(b.terminal.host.Slave)
	rig.Check(t, err)
	s.Flags &^= termios.ECHO | termios.EXTPROC
	rig.Check(t, termios.Set(b.terminal.host.Slave, termios.Now, s))
	b.enter("sex#cret\r")
	b.reads("secret\n")
	if shown := b.screen.Rest(); shown != "" || !b.terminal.settings.modes.Settings().Flags.Has(termios.ONLCR) {
		t.Errorf("the screen has %q, and the settings are %+v", shown, b.terminal.settings.modes.Settings())
	}
}

func TestSpeed0HangsUpAfterTheLastOutput(t *testing.T) {
	b := newBench(t, ldisc.BSD, false)
	b.enter("\x13")
	b.write("bye")
	b.change(func(s *termios.Settings) { s.OutputSpeed = 0 })
	if err := b.round(); !errors.Is(err, relay.ErrHangup) {
		t.Error(err)
	}
	b.screen.Shows("bye")
}
