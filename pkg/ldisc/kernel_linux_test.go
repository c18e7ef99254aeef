package ldisc_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/sys/poll"
	"github.com/ttykit/ttykit/internal/sys/sigstate"
	"github.com/ttykit/ttykit/internal/sys/sysfd"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/arbitrary"
	"github.com/ttykit/ttykit/test/rig"
)

var (
	kernelCases   = flag.Int("kernel-cases", 500, "how many cases to compare with the kernel")
	longLineCases = flag.Int("long-line-cases", 5, "how many overlong lines to compare with the kernel")
)

// compared are the flags that the kernel acts on.
const compared = termios.PARMRK | termios.ISTRIP | termios.INLCR | termios.IGNCR | termios.ICRNL | termios.IXON |
	termios.IUCLC | termios.IXANY | termios.IUTF8 | outputFlags |
	termios.ISIG | termios.ICANON | termios.IEXTEN | termios.ECHO | termios.ECHOE | termios.ECHOK | termios.ECHONL |
	termios.NOFLSH | termios.ECHOPRT | termios.ECHOCTL | termios.ECHOKE

const outputFlags = termios.OPOST | termios.OLCUC | termios.OCRNL | termios.ONLCR | termios.ONOCR | termios.ONLRET

var keystrokes = []string{
	"a", "b", "Z", "_", "-", " ", " ", "\t", "\t", "\r", "\n", "\x7f", "\x7f", "\x7f", "\x15", "\x17", "\x17", "\x16",
	"\x12", "\x04", "\x03", "\x1c", "\x1a", "\x13", "\x11", "\x11", "\x00", "\x01", "\b", "\\", ";", "é", "€", "\xff", "\xc9",
}

// A pair is a real pty and the linux dialect, which are treated alike.
type pair struct {
	*rig.Terminal
	ours   *player
	t      *testing.T
	slave  int
	job    int // or 0
	raised sigstate.Set
	story  []string
}

func newPair(t *testing.T, r arbitrary.Source) *pair {
	p := &pair{Terminal: rig.NewTerminal(t), t: t}
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(strings.Join(p.story, "; "))
		}
	})
	p.slave = int(p.Slave.Fd())
	rig.Check(t, unix.SetNonblock(p.slave, true))
	s := p.Settings()
	if s != ldisc.Linux.Defaults() {
		t.Fatalf("the defaults lack %v", termios.Diff(ldisc.Linux.Defaults(), s))
	}
	s.Chars[termios.VDISCARD] = termios.Disabled
	for range r.IntN(4) {
		control := arbitrary.Of(r, termios.VEOL, termios.VEOL2, termios.VEOL, termios.VEOL2, termios.VERASE,
			termios.VKILL, termios.VEOF, termios.VINTR, termios.VWERASE, termios.VSTART)
		s.Chars[control] = termios.Char(arbitrary.Of(r, keystrokes...)[0])
	}
	s.Delays[termios.TABDLY] = arbitrary.Of[uint8](r, 0, termios.XTABS)
	p.ours = &player{Discipline: ldisc.New(ldisc.Linux, s)}
	p.set(s, someFlags(r, compared, arbitrary.Of(r, 2, 6, 20)))
	return p
}

func someFlags(r arbitrary.Source, from termios.Flags, oneIn int) (some termios.Flags) {
	for flag := range from.All() {
		some.Set(flag, r.OneIn(oneIn))
	}
	return some
}

func (p *pair) set(s termios.Settings, toggled termios.Flags) {
	s.Flags ^= toggled
	rig.Check(p.t, termios.Set(p.Slave, termios.Now, s))
	p.ours.SetSettings(s)
	p.compareScreens(fmt.Sprint("stty ", termios.Diff(ldisc.Linux.Defaults(), s)))
}

// watchSignals gives the pty a foreground job whose signals stay pending.
func (p *pair) watchSignals() {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer sigstate.SetMask(sigstate.SetMask(sigstate.Of(unix.SIGINT) | sigstate.Of(unix.SIGQUIT) | sigstate.Of(unix.SIGTSTP)))
	p.job = p.Start("sleep", "1000").Process.Pid
}

func (p *pair) compareSignals() {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.job))
	rig.Check(p.t, err)
	if want := fmt.Sprintf(`ShdPnd:\t0*%x\n`, uint64(p.raised)); !regexp.MustCompile(want).Match(status) {
		p.t.Fatalf("the job should have %s, and has\n%s", want, status)
	}
}

// press has both sides deal with one byte. The kernel takes input in a worker,
// and poll waits for that only if there is nothing to read. If there is, root can
// put the byte in directly, and anyone else must read first.
func (p *pair) press(key byte) {
	if poll.Now(p.slave, unix.POLLIN) == 0 || sysfd.Ioctl(p.slave, unix.TIOCSTI, unsafe.Pointer(&key)) != nil {
		for poll.Now(p.slave, unix.POLLIN) != 0 {
			p.read(100)
		}
		p.Type(string([]byte{key}))
		poll.Now(p.slave, unix.POLLIN)
		_, _ = unix.IoctlGetInt(p.slave, unix.TIOCINQ) // waits for a worker that has yet to echo
	}
	if _, event := p.ours.Receive([]byte{key}); event.Signal != 0 {
		p.raised |= sigstate.Of(unix.SignalNum(event.Signal.String()))
	}
	p.compareScreens(fmt.Sprintf("type %q", key))
	if p.job != 0 {
		p.compareSignals()
	}
}

func (p *pair) typeIn(keys string) {
	for i := range len(keys) {
		p.press(keys[i])
	}
}

func (p *pair) write(text string) {
	n, _ := unix.Write(p.slave, []byte(text))
	if ours, _ := p.ours.Write([]byte(text)); ours != max(n, 0) {
		p.t.Fatalf("wrote %d, and the kernel %d", ours, n)
	}
	p.compareScreens(fmt.Sprintf("write %q", text))
}

// read reports whether there was anything.
func (p *pair) read(size int) bool {
	theirs, ours := make([]byte, size), make([]byte, size)
	n, err := unix.Read(p.slave, theirs)
	m, ourErr := p.ours.Read(ours)
	if errors.Is(err, unix.EAGAIN) != errors.Is(ourErr, ldisc.ErrWouldBlock) || !bytes.Equal(theirs[:max(n, 0)], ours[:m]) {
		p.t.Fatalf("read %q (%v), and the kernel %q (%v)", ours[:m], ourErr, theirs[:max(n, 0)], err)
	}
	p.compareScreens(fmt.Sprint("read ", size))
	return err == nil
}

func (p *pair) compareScreens(step string) {
	p.story = append(p.story, step)
	if ours, theirs := string(p.ours.transmit(false)), p.Rest(); ours != theirs {
		p.t.Fatalf("the screen has %q, and the kernel's %q", ours, theirs)
	}
}

func TestLinuxAgainstTheKernel(t *testing.T) {
	for seed := range *kernelCases {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { compareOneCase(t, arbitrary.New(seed)) }) {
			return
		}
	}
}

func compareOneCase(t *testing.T, r arbitrary.Source) {
	p := newPair(t, r)
	if r.OneIn(4) {
		p.watchSignals()
	}
	for range 40 {
		switch n := r.IntN(40); {
		case n < 3:
			p.write(arbitrary.Of(r, "$ ", "ab\tc", "x\n", "\r", "é\b", "\xff\xdf", "a\r\n\t"))
		case n < 6:
			p.read(arbitrary.Of(r, 1, 2, 3, 100))
		case n < 7:
			p.set(p.ours.Settings(), termios.ICANON)
		case n < 8 && !p.ours.Stopped(): // the kernel processes held echo late
			p.set(p.ours.Settings(), someFlags(r, compared, 8))
		default:
			keys := arbitrary.Of(r, keystrokes...)
			// A write just after this makes the kernel send its whole echo buffer again.
			if keys == "\x16" && p.ours.Settings().Flags&(termios.ECHOPRT|termios.ECHOCTL) == termios.ECHOPRT {
				keys += "a"
			}
			p.typeIn(keys)
		}
	}
	p.typeIn("\n")
	for p.read(100) {
	}
}

func TestLinuxLongLineAgainstTheKernel(t *testing.T) {
	for seed := range *longLineCases {
		r := arbitrary.New(seed)
		p := newPair(t, r)
		s := ldisc.Linux.Defaults()
		s.Chars[termios.VDISCARD] = termios.Disabled
		p.set(s, someFlags(r, termios.PARMRK|termios.ECHO|termios.ECHOE|termios.IUTF8, 2))
		p.typeIn(strings.Repeat("x", 4090))
		for range 30 {
			p.typeIn(arbitrary.Of(r, "a", "b", "c", "é", "\t", "\x7f", "\x16\n"))
		}
		p.typeIn(arbitrary.Of(r, "\n", "\x04"))
		p.read(8192)
	}
}

// What finds the queue full waits, and is echoed when a read has made room.
func TestLinuxFullQueueAgainstTheKernel(t *testing.T) {
	for _, toggled := range []termios.Flags{0, termios.ICANON} {
		p := newPair(t, arbitrary.New(0))
		p.set(ldisc.Linux.Defaults(), toggled)
		waiting := bytes.Repeat([]byte("123456\r"), 650)
		p.Type(string(waiting))
		for rounds := 0; len(waiting) > 0; rounds++ {
			for n := 1; n > 0; waiting = waiting[n:] {
				n, _ = p.ours.Receive(waiting)
			}
			if rounds == 0 && len(waiting) != 7*650-4095 {
				t.Fatalf("%d bytes wait", len(waiting))
			}
			p.Shows(string(p.ours.transmit(false)))
			p.compareScreens("echo")
			theirs, ours := make([]byte, 7), make([]byte, 7)
			_, _ = p.ours.Read(ours)
			if _, err := unix.Read(p.slave, theirs); err != nil || !bytes.Equal(theirs, ours) {
				t.Fatalf("read %q, and the kernel %q, %v", ours, theirs, err)
			}
		}
	}
}
