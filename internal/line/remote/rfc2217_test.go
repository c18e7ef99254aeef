//go:build linux

package remote

import (
	"errors"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/line/wire"
	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

// A bench is a ComPort at 9600 8N1, with the test as its server.
type bench struct {
	*ComPort
	*rig.Far
	t     *testing.T
	clock *rig.Clock
}

var usual = termios.Settings{OutputSpeed: 9600, DataBits: 8}

func newBench(t *testing.T) *bench {
	pair, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
	rig.Check(t, err)
	t.Cleanup(func() { _, _ = unix.Close(pair[0]), unix.Close(pair[1]) })
	clock := new(rig.Clock)
	b := &bench{newComPort(true, clock.Now), rig.NewFar(t, pair[1]), t, clock}
	b.stream.FD, b.heardAt = pair[0], clock.Now()
	b.asked = mode{}.following(usual)
	b.server.mode = b.asked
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
	b.Shows(sub("\x05\x03", "\x01\x00\x00\xff\xff\x00", "\x02\x07", "\x03\x05", "\x04\x02"))
	b.Send([]byte("a\xff\r"), false)
	rig.Check(t, errors.Join(b.Raise(hw.DTR|hw.RTS), b.Lower(hw.DTR), b.SetBreak(true), b.SetBreak(false), b.Flush(hw.Input|hw.Output)))
	b.Shows("a\xff\xff\r" + sub("\x05\x08", "\x05\x0b", "\x05\x09", "\x05\x05", "\x05\x06", "\x0c\x01", "\x0c\x02"))
	b.says("\xff\xfb\x01\xff\xfb\x01\xff\xfd\x18\xff\xfd\x00")
	if got := b.Rest(); got != "\xff\xfe\x01\xff\xfc\x18" {
		t.Errorf("the options are answered with %q", got)
	}
}

func TestARefusedSettingReadsBack(t *testing.T) {
	b := newBench(t)
	wanted := termios.Settings{OutputSpeed: 250000, DataBits: 5, Flags: termios.PARENB | termios.CRTSCTS}
	b.set(wanted)
	b.says(sub("\x69\x01", "\x65\x00\x01\xc2\x00", "\x66\x08", "\x67\x03"))
	if !b.Status().Settling {
		t.Error("it does not wait for the last answer")
	}
	b.says(sub("\x68\x01"))
	if got, want := b.set(wanted), (termios.Settings{OutputSpeed: 115200, DataBits: 8, Flags: termios.PARENB}); got != want || b.Status().Settling {
		t.Errorf("it reads back as %+v", got)
	}
}

func TestAnIgnoredSettingCountsAsRefused(t *testing.T) {
	b := newBench(t)
	wanted := termios.Settings{OutputSpeed: 300, DataBits: 8}
	b.set(wanted)
	b.clock.Advance(time.Second)
	b.says("data")
	b.after(answerWait)
	if got := b.set(wanted); got != usual || b.Status() != (wire.Status{}) {
		t.Errorf("%+v, %+v", got, b.Status())
	}
}

func TestSilence(t *testing.T) {
	b := newBench(t)
	b.after(quietTime)
	b.Shows(sub("\x01\x00\x00\x00\x00"))
	b.Type(sub("\x65\x00\x00\x25\x80"))
	b.after(time.Hour) // for which we were suspended
	b.after(quietTime)
	b.after(answerWait - 1)
	early := b.Status().Lost
	b.after(1)
	if late := b.Status().Lost; early != nil || !errors.Is(late, errSilent) {
		t.Error(early, late)
	}
}

func TestNotices(t *testing.T) {
	b := newBench(t)
	b.says(sub("\x6b\xb0", "\x6b\xb4", "\x6b\x28", "\x6a\x04", "\x6a\x18", "\x6c"))
	lines, _ := b.Lines()
	counters, _ := b.Counters()
	want := hw.Counters{CTS: 2, DSR: 1, DCD: 2, RI: 1, Parity: 1, Break: 1, Received: 1}
	if lines != hw.DSR || counters != want || b.Status() != (wire.Status{Held: true, CarrierDrops: 1}) || b.Room() != 0 {
		t.Errorf("%v, %+v, %+v", lines, counters, b.Status())
	}
}

func TestADrainWaitsForTheServersUART(t *testing.T) {
	b := newBench(t)
	b.Send(make([]byte, 960), false)
	b.Next(960)
	b.clock.Advance(time.Second - time.Millisecond)
	_, early := b.Unsent()
	b.clock.Advance(time.Millisecond + serverLag)
	if _, late := b.Unsent(); early || !late {
		t.Error(early, late)
	}
}

func TestAReaderThatIsBehind(t *testing.T) {
	b := newBench(t)
	for range 10 {
		b.says(strings.Repeat("x", 10000))
	}
	b.Shows(sub("\x08"))
	b.says(sub("\x6b\x10"))
	if !b.IsUp(hw.CTS) {
		t.Error("the server's news is not read")
	}
	b.Type("stale")
	rig.Check(t, b.Flush(hw.Input))
	b.after(0)
	b.Shows(sub("\x0c\x01", "\x09"))
	if left := len(b.Inbox().Pending()); left != 0 {
		t.Errorf("%d bytes are left after a flush", left)
	}
}

func TestInputOutlastsAFailedWrite(t *testing.T) {
	b := newBench(t)
	b.Type("last words")
	rig.Check(t, unix.Shutdown(b.stream.FD, unix.SHUT_WR))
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
		c := newComPort(true, new(rig.Clock).Now)
		c.parser.Parse(stream, &c.server)
		s := c.Adopt(usual)
		if s.OutputSpeed == 0 || s.DataBits < 5 || s.DataBits > 8 || c.server.owesAnswers() {
			t.Errorf("the settings are %+v", s)
		}
		if answers, kept := len(c.stream.Out), len(c.Inbox().Pending()); answers > 3*2*256 || kept > len(stream) {
			t.Errorf("%d bytes are answered, and %d kept", answers, kept)
		}
	})
}
