//go:build linux

package ptyrun_test

import (
	"encoding/binary"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/settings/extended"
	"github.com/ttykit/ttykit/internal/terminal/ioctls"
	"github.com/ttykit/ttykit/pkg/ldisc"
	"github.com/ttykit/ttykit/pkg/sgtty"
	"github.com/ttykit/ttykit/pkg/termios"
)

// An ioctlCall is a request, with the data that it points to or the value that it passes.
type ioctlCall struct {
	number  uint32
	data    string
	byValue bool
}

func (c ioctlCall) on(p *probe, fd int) syscall.Errno {
	verb := "ioctl"
	if c.byValue {
		verb = "ioctl-value"
	}
	_, errno := p.try(verb, fd, c.number, c.data)
	return errno
}

// A twin pairs a request that a dialect answers with the kernel's requests that
// need the same rights and have the same effect. The first of those to fail gives
// the error.
type twin struct {
	name   string
	call   ioctlCall
	kernel []ioctlCall
	// needsWires says that the kernel's ptys refuse it, and a dialect's terminal does not.
	needsWires bool
	old        bool
}

// quiet is how the compared terminals start: the input queue counts bytes, and
// nothing is written.
const quiet = "-icanon -echo"

// changed is what every request that sets the whole terminal makes of it.
func changed() termios.Settings {
	s := ldisc.Linux.Defaults()
	s.Flags &^= termios.ICANON | termios.ECHO
	s.Chars[termios.VERASE] = '%'
	return s
}

func linuxTermios(s termios.Settings) string {
	var t unix.Termios
	termios.ToLinux(s, &t)
	return string(unsafe.Slice((*byte)(unsafe.Pointer(&t)), unsafe.Sizeof(t)))
}

func linuxTermio(s termios.Settings) string {
	var t unix.Termios
	termios.ToLinux(s, &t)
	var data []byte
	for _, word := range []uint32{t.Iflag, t.Oflag, t.Cflag, t.Lflag} {
		data = binary.NativeEndian.AppendUint16(data, uint16(word))
	}
	return string(append(append(data, 0), t.Cc[:]...))
}

// oldStructures has data for the requests of MINIX and System V that set the terminal.
// Like changed, it has a speed and eight bits, erases with %, and does not edit or echo.
var oldStructures = func() map[uint32]string {
	short := func(n uint16) string { return string(binary.NativeEndian.AppendUint16(nil, n)) }
	minix := short(0) + short(0) + short(0xe) + short(0) + cInt(0xf000) + cInt(0xf000) + "\x04\xff%"
	termio := short(0) + short(0) + short(0o277) + short(0) + "\x00\x00\x00%"
	release4 := cInt(0) + cInt(0) + cInt(0o277) + cInt(0) + "\x00\x00%"
	return map[uint32]string{
		0x80245409: minix, 0x8024540a: minix, 0x8024540b: minix, 0x80087402: "\x00\x00%\x00" + cInt(0o1402),
		0x80125402: termio, 0x80125403: termio, 0x80125404: termio, 0x8024540e: release4, 0x8024540f: release4, 0x80245410: release4,
	}
}()

// twins returns a twin for every request that is trapped. Those that add input
// come last, so that no flush hides their effect. group is a process group that
// may be given the terminal.
func twins(t *testing.T, group int) (all []twin) {
	for _, number := range ioctls.Numbers() {
		if number == unix.TIOCMIWAIT { // which is admitted as TIOCGICOUNT is, and then never returns
			continue
		}
		r := ioctls.Lookup(number)
		tw := twinOf(t, r.Name, number, group)
		tw.name, tw.call.number, tw.old = r.Name, number, r.Old || strings.HasPrefix(r.Name, "TTYKIT")
		if !tw.old {
			tw.kernel = []ioctlCall{tw.call}
		}
		all = append(all, tw)
	}
	addsInput := func(tw twin) int { return strings.Count(tw.name, "TIOCSTI") }
	slices.SortStableFunc(all, func(a, b twin) int { return addsInput(a) - addsInput(b) })
	return all
}

func twinOf(t *testing.T, name string, number uint32, group int) twin {
	value := func(number uint32, n byte) ioctlCall { return ioctlCall{number, string(n), true} }
	pointer := func(data string, kernel ...ioctlCall) twin { return twin{call: ioctlCall{data: data}, kernel: kernel} }
	query, change := ioctlCall{number: unix.TIOCGEXCL}, value(unix.TCXONC, unix.TCOON) // without job control, and with it
	set, setFlushing := ioctlCall{number: unix.TCSETS, data: linuxTermios(changed())}, ioctlCall{number: unix.TCSETSF, data: linuxTermios(changed())}
	params := wire(sgtty.Sgttyb{InputSpeed: sgtty.EXTB, OutputSpeed: sgtty.EXTB, Erase: '%', Flags: sgtty.CBREAK})
	var bsd termios.BSD
	termios.ToBSD(changed(), &bsd)
	const size = "\x07\x07\x09\x09"

	if data, ok := oldStructures[number]; ok {
		if strings.HasSuffix(name, "F") {
			return pointer(data, setFlushing)
		}
		return pointer(data, set)
	}
	switch strings.TrimSuffix(name, "2") {
	case "TCGETS", "TCGETA", "TIOCGETP", "TIOCGETC", "TIOCGLTC", "TIOCLGET", "TIOCGETA", "TIOCGETD", "TTYKIT_GET",
		"TIOCOUTQ", "TIOCGWINSZ", "TIOCHPCL", "TIOCEXT", "TIOCGEXCL":
		return pointer("", query)
	case "TCSETS", "TCSETSW", "TCSETSF":
		return pointer(set.data)
	case "TCSETA", "TCSETAW", "TCSETAF":
		return pointer(linuxTermio(changed()))
	case "TIOCSETN":
		return pointer(params, set)
	case "TIOCSETP":
		return pointer(params, setFlushing)
	case "TIOCSETA", "TIOCSETAW":
		return pointer(wire(bsd), set)
	case "TIOCSETAF":
		return pointer(wire(bsd), setFlushing)
	case "TTYKIT_SET":
		return pointer(string(extended.Append(nil, changed())), set)
	case "TIOCSETC", "TIOCSLTC", "TIOCLSET", "TIOCLBIS", "TIOCLBIC", "TIOCSETD", "TIOCSTOP", "TIOCSTART", "TIOCDRAIN",
		"TIOCSBRK", "TIOCCBRK":
		return pointer("", change)
	case "TCFLSH", "TCXONC", "TCSBRK", "TCSBRKP":
		return twin{call: value(number, 1)}
	case "TIOCFLUSH":
		return pointer("", value(unix.TCFLSH, unix.TCIOFLUSH))
	case "FIONREAD":
		return pointer("", ioctlCall{number: unix.TIOCINQ})
	case "TIOCEXCL":
		return pointer("", ioctlCall{number: unix.TIOCEXCL})
	case "TIOCNXCL":
		return pointer("", ioctlCall{number: unix.TIOCNXCL})
	case "TIOCSTI": // BSD applies job control to this and the next
		return pointer("x", change, ioctlCall{number: unix.TIOCSTI, data: "x"})
	case "TIOCSWINSZ":
		return pointer(size, change, ioctlCall{number: unix.TIOCSWINSZ, data: size})
	case "TIOCGPGRP":
		return pointer("", ioctlCall{number: unix.TIOCGPGRP})
	case "TIOCSPGRP":
		return pointer(cInt(group), change, ioctlCall{number: unix.TIOCSPGRP, data: cInt(group)})
	case "TIOCCONS":
		return pointer(cInt(1), ioctlCall{number: unix.TIOCCONS})
	case "TIOCMGET", "TIOCMSET", "TIOCMBIS", "TIOCMBIC", "TIOCSDTR", "TIOCCDTR":
		return twin{kernel: []ioctlCall{{number: unix.TIOCMGET}}, needsWires: true}
	case "TIOCGICOUNT", "TIOCSERGETLSR", "TIOCGSERIAL":
		return twin{needsWires: true}
	case "TIOCSSERIAL":
		return twin{call: ioctlCall{data: serialInfo(0, 0)}, needsWires: true}
	case "TIOCSCTTY", "TIOCNOTTY", "TIOCUCNTL", "TIOCREMOTE": // which are always refused
		return twin{}
	}
	t.Fatalf("%s has no twin among the kernel's requests", name)
	return twin{}
}

// serialInfo is the start of the struct serial_struct of a soft terminal.
func serialInfo(flags, divisor int) string {
	short := func(n uint16) string { return string(binary.NativeEndian.AppendUint16(nil, n)) }
	return cInt(4) + cInt(0) + cInt(0) + cInt(0) + cInt(flags) + cInt(16) + cInt(divisor) + cInt(115200) +
		short(50) + short(0) + cInt(0) + short(3000) + short(0)
}
