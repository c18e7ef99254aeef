//go:build linux

package ptyrun_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
	"github.com/ttykit/ttykit/test/recording"
	"github.com/ttykit/ttykit/test/rig"
)

var everyRecording = flag.Bool("every-recording", false, "replay all the cases of 4.4BSD and MINIX, instead of a sample")

// sampleSize is how many cases of each driver are replayed by default.
const sampleSize = 15

// fitsAPty leaves out the cases that need a real line, those that overflow the queue,
// where ptyrun first gives a program time to read, and those with a delayed suspend,
// which acts only when the program is seen to wait.
func fitsAPty(c recording.Case) bool {
	typed, suspends := "", slices.Contains(c.Signals, "SIGTSTP")
	for _, step := range c.Steps {
		switch step.Op {
		case "break", "parity", "hangup":
			return false
		case "type":
			typed += string(step.Data)
		}
	}
	return len(typed) <= 256 && (!suspends || !strings.Contains(typed, "\x19"))
}

func TestDriverRecordingsOnARealPty(t *testing.T) {
	t.Parallel()
	for seed, driver := range recording.Drivers {
		name := driver.Dialect.String()
		cases := slices.DeleteFunc(recording.Load(t, name), func(c recording.Case) bool { return !fitsAPty(c) })
		if len(cases) < driver.Cases*4/5 {
			t.Errorf("only %d cases of %s can be played", len(cases), name)
		}
		if !*everyRecording {
			arbitrary.New(seed).Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
			cases = cases[:sampleSize]
		}
		for _, c := range cases {
			t.Run(name+"/"+c.Name, func(t *testing.T) {
				t.Parallel()
				c.Signals = slices.DeleteFunc(c.Signals, func(s string) bool { return s == "SIGINFO" }) // Linux has none
				r := replayer{probe: startProbe(t, "--dialect "+name), want: c.Result}
				// The line keeps eight bits, since a recording has no parity in it.
				r.set(driver.Start + " " + c.Settings + " cs8 -parenb")
				if got := r.play(c.Steps); got.String() != c.String() {
					t.Errorf("%q: %v\n got %v\nwant %v", c.Settings, c.Steps, got, c.Result)
				}
			})
		}
	}
}

// A replayer has a probe take the steps of a case of 4.4BSD or MINIX.
type replayer struct {
	*probe
	got, want recording.Result
}

func (r *replayer) play(steps []recording.Step) recording.Result {
	for _, step := range steps {
		r.take(step)
		r.settle()
	}
	r.got.Screen = recording.Bytes(r.Next(len(r.want.Screen)) + r.Rest())
	r.got.Signals = r.signals()
	return r.got
}

func (r *replayer) take(step recording.Step) {
	switch step.Op {
	case "type":
		for i := range len(step.Data) {
			r.enter(string(step.Data[i : i+1]))
		}
	case "write":
		r.write(string(step.Data))
	case "read":
		for more := true; more; {
			more = r.readOnce(step.Number)
		}
	case "read1":
		r.readOnce(step.Number)
	case "set":
		r.set(step.Text)
	case "setf": // TIOCSETAF would wait for output that may be held
		r.request("TIOCFLUSH in")
		r.set(step.Text)
	case "ioctl":
		r.request(step.Text)
	}
}

func (r *replayer) set(words string) {
	t := r.bsdTermios()
	termios.ToBSD(recording.Apply(r.t, words, termios.FromBSD(&t)), &t)
	r.ioctl(inHeaders(sgtty.TIOCSETA), wire(t))
}

// readOnce reports whether there was anything to read.
func (r *replayer) readOnce(size int) bool {
	r.settle()
	if next := len(r.got.Reads); next < len(r.want.Reads) {
		r.awaitInput(min(size, len(r.want.Reads[next])))
	}
	data, errno := r.try("read-ready", 0, uint32(size), "")
	if errno == 0 {
		r.got.Reads = append(r.got.Reads, recording.Bytes(data))
	}
	return errno == 0
}

func (r *replayer) request(name string) {
	const input, output = 1, 2 // FREAD and FWRITE
	switch name {
	case "FIONREAD":
		r.got.Counts = append(r.got.Counts, r.getInt(sgtty.FIONREAD))
	case "TIOCOUTQ":
		r.got.Counts = append(r.got.Counts, r.getInt(sgtty.TIOCOUTQ))
	case "TIOCSTOP":
		r.ioctl(sgtty.TIOCSTOP, "")
	case "TIOCSTART":
		r.ioctl(sgtty.TIOCSTART, "")
	case "TIOCFLUSH in":
		r.ioctl(sgtty.TIOCFLUSH, cInt(input))
	case "TIOCFLUSH out":
		r.ioctl(sgtty.TIOCFLUSH, cInt(output))
	}
}

func TestEditingAtAShell(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ dialect, words, keys, want string }{
		"reprint in a password":     {"bsd", "-echo", "se\x12cret\r", "6 secret"},
		"erase is the interrupt":    {"minix", "-echo erase ^?", "ab\x7fc\r", "2 ac"},
		"the longest line of MINIX": {"minix", "-echo", strings.Repeat("x", 255) + "\r", "255 xxxxxx"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := rig.NewTerminal(t)
			term.Start(ptyrun(t, "-q --dialect "+c.dialect+" sh -c", "stty "+c.words+`; echo ready; read -r x; printf '%d %.6s\n' ${#x} "$x"`)...)
			term.Expect("ready\r\n")
			term.Type(c.keys)
			term.Shows(c.want + "\r\n")
		})
	}
}

func TestDelayedSuspendFollowsTheSettingsOfTheRead(t *testing.T) {
	t.Parallel()
	p := startProbe(t, "--dialect bsd --stty -isig")
	p.enter("a\x19b\r")
	p.change(func(s *termios.Settings) { s.Flags |= termios.ISIG })
	p.reads("a")
	p.awaitSignals("SIGTSTP")
	p.reads("b\n")
}
