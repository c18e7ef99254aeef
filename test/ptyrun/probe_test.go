//go:build linux

// Package ptyrun_test tests the built ptyrun from outside.
package ptyrun_test

import (
	"bufio"
	"encoding"
	"encoding/binary"
	"encoding/hex"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/test/rig"
)

func TestMain(m *testing.M) { rig.MainInParallel(m) }

// ptyrun returns a command line: the options, split at spaces, and then args.
func ptyrun(t *testing.T, options string, args ...string) []string {
	t.Helper()
	return slices.Concat([]string{rig.Command(t, "ptyrun")}, strings.Fields(options), args)
}

func command(argv []string) *exec.Cmd { return exec.Command(argv[0], argv[1:]...) }

var builtProbe = flag.String("probe", "", "use this build of testdata/probe.c; test/serial gives a 32-bit one")

func probeProgram(t *testing.T, flags ...string) string {
	t.Helper()
	if *builtProbe != "" {
		return *builtProbe
	}
	return rig.CC(t, "testdata/probe.c", flags...)
}

// A probe is testdata/probe.c, running under ptyrun on a terminal.
type probe struct {
	*rig.Terminal
	process *rig.Process
	t       *testing.T
	orders  *os.File
	replies *os.File
	reader  *bufio.Reader
}

func startProbe(t *testing.T, options string) *probe {
	t.Helper()
	return startProbeAs(t, command(ptyrun(t, "-q "+options, probeProgram(t))))
}

func startProbeAs(t *testing.T, cmd *exec.Cmd) *probe {
	t.Helper()
	p := launchProbe(t, cmd)
	p.AwaitRaw()
	return p
}

// launchProbe does not wait for ptyrun to take the terminal.
func launchProbe(t *testing.T, cmd *exec.Cmd) *probe {
	t.Helper()
	in, orders, err := os.Pipe()
	rig.Check(t, err)
	replies, out, err := os.Pipe()
	rig.Check(t, err)
	cmd.ExtraFiles = append([]*os.File{in, out}, cmd.ExtraFiles...)
	p := &probe{Terminal: rig.NewTerminal(t), t: t, orders: orders, replies: replies, reader: bufio.NewReader(replies)}
	p.process = p.Attach(cmd)
	_, _ = in.Close(), out.Close()
	t.Cleanup(func() { _, _ = orders.Close(), replies.Close() })
	p.signals() // once it answers, its handlers are in place
	return p
}

// begin starts a call, and finish waits for its result.
func (p *probe) begin(verb string, fd int, number uint32, data string) {
	p.t.Helper()
	_, err := fmt.Fprintf(p.orders, "%s %d %d %x\n", verb, fd, number, data)
	rig.Check(p.t, err)
}

func (p *probe) finish() (string, syscall.Errno) {
	p.t.Helper()
	rig.Check(p.t, p.replies.SetReadDeadline(time.Now().Add(rig.Patience)))
	line, err := p.reader.ReadString('\n')
	if err != nil {
		p.t.Fatalf("no answer from the probe: %v; the screen has %q", err, p.Rest())
	}
	number, data, _ := strings.Cut(strings.TrimSpace(line), " ")
	errno, _ := strconv.Atoi(number)
	answer, _ := hex.DecodeString(data)
	return string(answer), syscall.Errno(errno)
}

func (p *probe) try(verb string, fd int, number uint32, data string) (string, syscall.Errno) {
	p.t.Helper()
	p.begin(verb, fd, number, data)
	return p.finish()
}

func (p *probe) do(verb string, fd int, number uint32, data string) string {
	p.t.Helper()
	answer, errno := p.try(verb, fd, number, data)
	if errno != 0 {
		p.t.Fatalf("%s %#x on descriptor %d: %v", verb, number, fd, errno)
	}
	return answer
}

func (p *probe) ioctl(request sgtty.Request, data string) string {
	p.t.Helper()
	return p.do("ioctl", 0, uint32(request), data)
}

func (p *probe) getInt(request sgtty.Request) int {
	p.t.Helper()
	return fromCInt(p.ioctl(request, cInt(0)))
}

func (p *probe) sgttyb() (params sgtty.Sgttyb) {
	p.t.Helper()
	rig.Check(p.t, params.UnmarshalBinary([]byte(p.ioctl(sgtty.TIOCGETP, sixBytes))))
	return params
}

func (p *probe) setFlags(request sgtty.Request, flags sgtty.Flags) {
	p.t.Helper()
	params := p.sgttyb()
	params.Flags = flags
	p.ioctl(request, wire(params))
}

func (p *probe) write(text string) { p.t.Helper(); p.do("write", 1, 0, text) }

func (p *probe) reads(want string) {
	p.t.Helper()
	if got := p.do("read", 0, 4096, ""); got != want {
		p.t.Fatalf("read %q, want %q", got, want)
	}
}

func (p *probe) signals() (names []string) {
	p.t.Helper()
	for _, sig := range []byte(p.do("signals", 0, 0, "")) {
		names = append(names, unix.SignalName(syscall.Signal(sig)))
	}
	return names
}

// settle returns when a dialect has dealt with all that has happened. It answers
// a call before it looks at the keyboard, hence the second.
func (p *probe) settle() {
	p.t.Helper()
	p.AwaitRead()
	p.sgttyb()
	p.sgttyb()
}

func (p *probe) enter(keys string) { p.t.Helper(); p.Type(keys); p.settle() }

const sixBytes = "\x00\x00\x00\x00\x00\x00"

func cInt(n int) string { return string(binary.NativeEndian.AppendUint32(nil, uint32(n))) }

func fromCInt(data string) int { return int(binary.NativeEndian.Uint32([]byte(data))) }

func wire(structure encoding.BinaryMarshaler) string {
	data, _ := structure.MarshalBinary()
	return string(data)
}
