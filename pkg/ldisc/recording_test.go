package ldisc_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/recording"
)

// A player embeds a discipline the way a V7 kernel would.
type player struct {
	*ldisc.Discipline
	view  *sgtty.View
	burst int // how many typed bytes arrive together
	recording.Result
}

func play(c recording.Case, burst int) recording.Result {
	view := sgtty.NewView(ldisc.V7.Defaults())
	view.SetSgttyb(c.Sgttyb())
	view.SetTchars(c.Chars())
	p := player{Discipline: ldisc.New(ldisc.V7, view.Settings()), view: view, burst: burst}
	for _, step := range c.Steps {
		p.do(step)
		p.Screen += p.transmit(false)
	}
	return p.Result
}

func (p *player) do(step recording.Step) {
	switch step.Op {
	case "type":
		p.typeIn([]byte(step.Data))
	case "write":
		for rest := []byte(step.Data); len(rest) > 0; p.Screen += p.transmit(false) {
			n, _ := p.Write(rest)
			rest = rest[n:]
		}
	case "read":
		p.read(step.Number, 1000)
	case "read5":
		p.read(step.Number, 5)
	case "setp":
		p.FlushInput()
		fallthrough
	case "setn":
		params := p.view.Sgttyb()
		params.Flags = sgtty.Flags(step.Flags)
		p.view.SetSgttyb(params)
		p.SetSettings(p.view.Settings())
	case "outq":
		p.SetStopped(false)
		p.Outq = p.transmit(true)
	case "ioctl":
		p.ioctl(sgtty.Request(step.Number))
	}
}

func (p *player) typeIn(typed []byte) {
	for len(typed) > 0 {
		n, event := p.Receive(typed[:min(p.burst, len(typed))])
		typed = typed[n:]
		if n == 0 {
			p.Receive(typed) // the rest is waiting too
			return
		}
		if event.Signal != 0 {
			p.Signals = append(p.Signals, event.Signal.String())
		}
		p.Screen += p.transmit(false)
	}
}

func (p *player) read(size, most int) {
	buf := make([]byte, size)
	for range most {
		n, err := p.Read(buf)
		if errors.Is(err, ldisc.ErrWouldBlock) {
			return
		}
		p.Reads = append(p.Reads, recording.Bytes(buf[:n]))
	}
}

// ioctl checks the numbers and wire forms. The tests of ptyrun put the same
// requests to the real thing.
func (p *player) ioctl(request sgtty.Request) {
	data := make([]byte, 6)
	switch request {
	case sgtty.TIOCGETP.V7():
		data, _ = p.view.Sgttyb().MarshalBinary()
	case sgtty.TIOCGETC.V7():
		data, _ = p.view.Tchars().MarshalBinary()
	case sgtty.TIOCFLUSH.V7():
		p.FlushInput()
		p.FlushOutput()
	case sgtty.TIOCGETD.V7():
	default:
		p.Errno = 25
	}
	p.IoctlData = recording.Bytes(data)
}

func (p *player) transmit(showPauses bool) recording.Bytes {
	var sent []byte
	for buf := make([]byte, 7); ; {
		n, pause := p.Transmit(buf)
		if n == 0 && pause == 0 {
			return recording.Bytes(sent)
		}
		sent = append(sent, buf[:n]...)
		if pause > 0 && showPauses {
			sent = append(sent, 0o200+byte((pause*60+time.Second/2)/time.Second))
		}
	}
}

func check(t *testing.T, c recording.Case) {
	t.Helper()
	for _, burst := range []int{1, 3, 1000} {
		if got := play(c, burst); got.String() != c.String() {
			t.Errorf("%s, typed %d at a time:\n got %v\nwant %v", c.Name, burst, got, c.Result)
		}
	}
}

func TestRecordings(t *testing.T) {
	for file, count := range map[string]int{"v7": 248, "v7-steps": 36} {
		cases := recording.Load(t, file)
		if len(cases) != count {
			t.Errorf("%s has %d cases, want %d", file, len(cases), count)
		}
		for _, c := range cases {
			check(t, c)
		}
	}
}

func TestAccidentsAreNotCopied(t *testing.T) {
	reads := map[string][]recording.Bytes{
		"setn-cooked-to-raw":         {"ac\nde"},
		"setn-cooked-to-cbreak":      {"ab\ncd"},
		"setn-raw-to-cooked":         {"ab#c\n", "d\n"},
		"setn-raw-ff-to-cooked":      {"a\xffbc\n", "d\n"},
		"setn-stale-delimiter-count": {"a\n"},
		"setn-lcase-late":            {"A\\b\n"},
	}
	for _, c := range recording.Load(t, "v7-accidents") {
		typed := c.Steps[0].Data
		switch {
		case c.Name == "limit-raw-257":
			// RAW has no lines, and raw-all-bytes-in must match: the split stays.
		case c.Name == "limit-erase-after-split":
			c.Reads = []recording.Bytes{typed[:253] + "\n"}
		case strings.HasPrefix(c.Name, "limit-line"):
			c.Reads = []recording.Bytes{typed}
		case strings.HasPrefix(c.Name, "tandem"):
			before, after, _ := strings.Cut(string(c.Screen), "\x13")
			c.Screen = recording.Bytes(before + "\x13" + strings.ReplaceAll(after, "\x13", ""))
		case c.Name == "intr-discards-held-output":
			c.Screen = "after"
		default:
			c.Reads = reads[c.Name]
		}
		check(t, c)
	}
}
