//go:build linux

package ptyrun_test

import (
	"slices"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/recording"
	"github.com/ttykit/ttykit/test/rig"
)

// replayable leaves out the cases that look inside the driver, and those that
// fill its queue, where ptyrun first gives a program time to read.
func replayable(c recording.Case) bool {
	return !slices.ContainsFunc(c.Steps, func(s recording.Step) bool {
		return s.Op == "outq" || (s.Op == "type" && len(s.Data) > 120)
	})
}

func TestRecordingsOnARealPty(t *testing.T) {
	t.Parallel()
	played := 0
	for _, c := range append(recording.Load(t, "v7"), recording.Load(t, "v7-steps")...) {
		if !replayable(c) {
			continue
		}
		played++
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			if got := replay(startProbe(t, "--dialect v7"), c); got.String() != c.String() {
				t.Errorf("\n got %v\nwant %v", got, c.Result)
			}
		})
	}
	if played < 200 {
		t.Errorf("only %d cases were played", played)
	}
}

func replay(p *probe, c recording.Case) (got recording.Result) {
	params := c.Sgttyb()
	params.InputSpeed, params.OutputSpeed = sgtty.B9600, sgtty.B9600
	p.ioctl(sgtty.TIOCSETP.V7(), wire(params))
	p.ioctl(sgtty.TIOCSETC.V7(), wire(c.Chars()))
	for _, step := range c.Steps {
		switch step.Op {
		case "type":
			for i := range len(step.Data) {
				p.enter(string(step.Data[i : i+1]))
			}
		case "write":
			p.write(string(step.Data))
		case "read", "read5":
			for n := 0; n < 5 || step.Op == "read"; n++ {
				p.settle()
				if len(got.Reads) < len(c.Reads) && step.Op == "read" {
					p.awaitInput(len(c.Reads[len(got.Reads)]))
				}
				data, errno := p.try("read-ready", 0, uint32(step.Number), "")
				if errno != 0 {
					break
				}
				got.Reads = append(got.Reads, recording.Bytes(data))
			}
		case "setp":
			p.setFlags(sgtty.TIOCSETP.V7(), sgtty.Flags(step.Flags))
		case "setn":
			p.setFlags(sgtty.TIOCSETN.V7(), sgtty.Flags(step.Flags))
		case "ioctl":
			data, errno := p.try("ioctl", 0, uint32(step.Number), sixBytes)
			if errno != 0 {
				data = sixBytes
			} else if sgtty.Request(step.Number) == sgtty.TIOCGETP.V7() {
				data = "\x00\x00" + data[2:] // the recorded console had no speed
			}
			got.Errno, got.IoctlData = int(errno), recording.Bytes(data)
		}
		p.settle()
	}
	got.Screen = recording.Bytes(p.Next(len(c.Screen)) + p.Rest())
	got.Signals = p.signals()
	return got
}

// awaitInput lets the rest of some input arrive, if its start has: the kernel
// takes each part in a worker.
func (p *probe) awaitInput(size int) {
	rig.Until(p.t, "the input has arrived", func() bool {
		n := p.getInt(sgtty.FIONREAD)
		return n == 0 || n >= size
	})
}
