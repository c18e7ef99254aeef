//go:build linux

package remote

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/uart"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// A bench is a UART with a comPort at 9600 8N1, and the test as its server.
type bench struct {
	*uart.UART
	*rig.Far
	link   *comPort
	t      *testing.T
	clock  *rig.Clock
	events []uart.Event
}

var usual = termios.Settings{OutputSpeed: 9600, DataBits: 8}

func newBench(t *testing.T) *bench {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
	rig.Check(t, err)
	t.Cleanup(func() { _, _ = unix.Close(pair[0]), unix.Close(pair[1]) })
	b := &bench{Far: rig.NewFar(t, pair[1]), t: t, clock: new(rig.Clock)}
	b.UART = uart.New(uart.Options{Paced: true, Now: b.clock.Now, Tap: func(e uart.Event) { b.events = append(b.events, e) }})
	b.link = newComPort(b.UART)
	b.link.stream.FD, b.link.asked = pair[0], mode{}.following(usual)
	b.link.server.mode = b.link.asked
	b.set(usual)
	return b
}

// sub returns subnegotiations of the option.
func sub(commands ...string) (stream string) {
	for _, c := range commands {
		stream += "\xff\xfa\x2c" + c + "\xff\xf0"
	}
	return stream
}

func (b *bench) after(d time.Duration) {
	b.clock.Advance(d)
	var set poll.Set
	b.Watch(&set)
	set.Immediately()
	rig.Check(b.t, set.Wait())
	b.Pump()
}

func (b *bench) says(stream string) {
	b.Type(stream)
	b.after(0)
}

func (b *bench) set(s termios.Settings) termios.Settings {
	taken, err := b.Set(s)
	rig.Check(b.t, err)
	return taken
}

func TestWhatIsSent(t *testing.T) {
	b := newBench(t)
	b.set(termios.Settings{OutputSpeed: 0xff00, DataBits: 7, Flags: termios.PARENB | termios.CMSPAR | termios.CSTOPB | termios.CRTSCTS})
	b.Shows(sub("\x05\x03", "\x02\x07", "\x03\x05", "\x04\x02", "\x01\x00\x00\xff\xff\x00"))
	b.Send([]byte("a\xff\r"), false)
	rig.Check(t, errors.Join(b.Raise(hw.DTR|hw.RTS), b.Lower(hw.DTR), b.SetBreak(true), b.SetBreak(false), b.Flush(hw.Input|hw.Output)))
	b.Shows("a\xff\xff\r" + sub("\x05\x08", "\x05\x0b", "\x05\x09", "\x05\x05", "\x05\x06", "\x0c\x01", "\x0c\x02"))
	b.says("\xff\xfb\x01\xff\xfb\x01\xff\xfd\x18\xff\xfd\x00")
	if got := b.Rest(); got != "\xff\xfe\x01\xff\xfc\x18\xff\xfd\x00" {
		t.Errorf("the options are answered with %q", got)
	}
}

func TestARefusedSettingReadsBack(t *testing.T) {
	b := newBench(t)
	wanted := termios.Settings{OutputSpeed: 250000, DataBits: 5, Flags: termios.PARENB | termios.CRTSCTS}
	b.set(wanted)
	b.says(sub("\x69\x01", "\x66\x08", "\x67\x03", "\x68\x01"))
	if !b.Status().Settling {
		t.Error("it does not wait for the last answer")
	}
	b.says(sub("\x65\x00\x01\xc2\x00"))
	if got, want := b.set(wanted), (termios.Settings{OutputSpeed: 115200, DataBits: 8, Flags: termios.PARENB}); got != want || b.Status().Settling {
		t.Errorf("it reads back as %+v", got)
	}
}

func TestTheFormsOfASpeed(t *testing.T) {
	for _, c := range []struct {
		server      string
		asked, want uint32
		answer      string
	}{
		{"ser2net 3.5", 921600, 921600, "\x00\x00\x10\x07"},
		{"ser2net 3.5, which refuses", 250000, 460800, "\x00\x00\x10\x04"},
		{"one that takes any speed", 4103, 4103, "\x00\x00\x10\x07"},
		{"sredird", 250000, 19200, "\x00\x00\x4b\x00\x00\x00\x00\x00"},
		{"sredird, big-endian", 19200, 19200, "\x00\x00\x00\x00\x00\x00\x4b\x00"},
		{"one that is broken", 19200, 9600, "\x4b\x00"},
	} {
		b, wanted := newBench(t), termios.Settings{OutputSpeed: c.asked, DataBits: 8}
		b.set(wanted)
		b.says(sub("\x65" + c.answer))
		if got := b.set(wanted).OutputSpeed; got != c.want {
			t.Errorf("%s: %d reads back as %d", c.server, c.asked, got)
		}
	}
}

func TestNoDoGoesToAServerThatKnowsOnlyWill(t *testing.T) {
	b := newBench(t)
	b.link.server.offerOptions()
	b.says("\xff\xfd\x2c\xff\xfe\x00\xff\xfe\x03")
	if got := b.Rest(); got != "\xff\xfb\x2c\xff\xfb\x00\xff\xfb\x03" || !b.link.server.agreed {
		t.Errorf("it is sent %q", got)
	}
	b.says("\xff\xfb\x2c\xff\xfb\x2c")
	if got := b.Rest(); got != "\xff\xfd\x2c" {
		t.Errorf("an offer is answered with %q", got)
	}
}

func TestTheGreetingAsksForTheModemLines(t *testing.T) {
	b := newBench(t)
	b.says("\xff\xfd\x2c")
	b.Type(sub("\x6b\xb0", "\x65\x00\x00\x25\x80"))
	rig.Check(t, b.link.greet())
	if sent := b.Rest(); strings.Count(sent, sub("\x07\xb0")) != 1 || !b.IsUp(hw.DCD) {
		t.Errorf("it has sent %q", sent)
	}
}

func TestAnIgnoredSettingCountsAsRefused(t *testing.T) {
	b := newBench(t)
	wanted := termios.Settings{OutputSpeed: 9600, DataBits: 7}
	b.set(wanted)
	b.says(sub("\x65\x00\x00\x25\x80"))
	if got := b.set(wanted); got != usual || b.Status().Settling {
		t.Errorf("%+v, %+v", got, b.Status())
	}
}

func TestASilentServerIsWaitedForOnceAndKept(t *testing.T) {
	b := newBench(t)
	b.after(time.Hour)
	if sent := b.Rest(); sent != "" {
		t.Errorf("an idle link has sent %q", sent)
	}
	wanted := termios.Settings{OutputSpeed: 300, DataBits: 8}
	b.set(wanted)
	b.says("data")
	b.after(answerWait - 1)
	early := b.Status()
	b.after(1)
	told := b.events[len(b.events)-1].Kind == uart.Trouble
	if late := b.Status(); !early.Settling || late.Settling || late.Lost != nil || !told || b.set(wanted) != wanted {
		t.Errorf("%+v, and then %+v", early, late)
	}
	if got := b.set(usual); got != usual || b.Status().Settling {
		t.Error("it is waited for again")
	}
}

func TestNotices(t *testing.T) {
	b := newBench(t)
	b.says(sub("\x6b\xb0", "\x6b\xb4", "\x6b\x28", "\x6a\x04", "\x6a\x18", "\x6c"))
	lines, _ := b.Lines()
	counters, _ := b.Counters()
	want := hw.Counters{CTS: 2, DSR: 1, DCD: 2, RI: 1, Parity: 1, Break: 1, Received: 1}
	if lines != hw.DSR || counters != want || b.Status() != (uart.Status{Held: true}) || b.CarrierDrops() != 1 {
		t.Errorf("%v, %+v, %+v", lines, counters, b.Status())
	}
}

func TestADrainWaitsForTheServersUART(t *testing.T) {
	b := newBench(t)
	b.Send(make([]byte, 960), false)
	b.Far.Next(960)
	b.clock.Advance(time.Second - time.Millisecond)
	_, early := b.Unsent()
	b.clock.Advance(time.Millisecond + serverLag)
	if _, late := b.Unsent(); early || !late {
		t.Error(early, late)
	}
}

func TestAChangeThatMayOvertakeOutputIsReported(t *testing.T) {
	for wait, want := range map[time.Duration]bool{time.Second / 2: true, time.Second + serverLag: false} {
		b := newBench(t)
		b.Send(make([]byte, 960), false)
		b.clock.Advance(wait)
		b.set(termios.Settings{OutputSpeed: 300, DataBits: 8})
		if told := slices.ContainsFunc(b.events, func(e uart.Event) bool { return e.Kind == uart.Trouble }); told != want {
			t.Errorf("after %v, it is reported: %t", wait, told)
		}
	}
}

func TestAReaderThatIsBehind(t *testing.T) {
	b := newBench(t)
	for range 10 {
		b.says(strings.Repeat("x", 10000))
	}
	b.says(sub("\x6b\x10"))
	if !b.IsUp(hw.CTS) {
		t.Error("the server's news is not read")
	}
	b.Type("stale")
	rig.Check(t, b.Flush(hw.Input))
	b.after(0)
	b.Shows(sub("\x0c\x01"))
	if left := len(b.Inbox().Pending()); left != 0 {
		t.Errorf("%d bytes are left after a flush", left)
	}
}

func TestAnAnswerIsNotFetchedAtTheCostOfData(t *testing.T) {
	b := newBench(t)
	const pieces, size = 70, 10000
	for range pieces {
		b.says(strings.Repeat("x", size))
	}
	b.set(termios.Settings{OutputSpeed: 300, DataBits: 8})
	b.after(0)
	if b.Status().Settling {
		t.Error("the program would wait for an answer that lies behind its own input")
	}
	got := 0
	for range pieces {
		b.after(0)
		got += len(b.Inbox().Pending())
		b.Inbox().Discard()
	}
	if got != pieces*size {
		t.Errorf("%d bytes have arrived", got)
	}
}

func TestInputOutlastsAFailedWrite(t *testing.T) {
	b := newBench(t)
	b.Type("last words")
	rig.Check(t, unix.Shutdown(b.link.stream.FD, unix.SHUT_WR))
	b.Send([]byte("x"), false)
	b.after(0)
	if got := string(b.Inbox().Pending()); got != "last words" {
		t.Errorf("%q has arrived", got)
	}
}

// Whatever a server says, the settings stay valid, and what we keep and answer is bounded.
func FuzzServer(f *testing.F) {
	f.Add([]byte(sub("\x65\x00\x00\x00\x01", "\x66\x09", "\x67\x06", "\x68\x03", "\x69\x03", "\x6a\x10", "\x6b\xff\xff", "\x6c", "")))
	f.Add([]byte(strings.Repeat("\xff\xfd\x05\xff\xfb\x05", 1000) + "data\xff\xf3"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		u := uart.New(uart.Options{Tap: func(uart.Event) {}})
		c := newComPort(u)
		c.parser.Parse(stream, &c.server)
		s := u.Adopt(usual)
		if s.OutputSpeed == 0 || s.DataBits < 5 || s.DataBits > 8 || c.server.owesAnswers() {
			t.Errorf("the settings are %+v", s)
		}
		if answers, kept := len(c.stream.Out), len(u.Inbox().Pending()); answers > 3*2*256 || kept > len(stream) {
			t.Errorf("%d bytes are answered, and %d kept", answers, kept)
		}
	})
}
