//go:build linux

package ports_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

const bothRaw = "exec 3<>a 4<>b; stty raw -echo <&3; stty raw -echo <&4; "

func TestEndsThatDisagree(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ a, b, sent, want string }{
		{"9600", "19200", `\r`, " e6 80"},
		{"7e1", "8n1", "ac", " e1 63"},
		{"8e1", "8o1", "a", " 61"},
		{"8e1", "8o1 inpck", "a", " 00"},
		{"8e1", "8o1 inpck parmrk", "a", " ff 00 61"},
		{"8n1", "7e1 inpck ignpar", "ac", " 63"},
		{"8e1", "8n1 inpck parmrk", "c", " ff 00 63"},
		{"300", "9600 parmrk", `\0`, " ff 00 00"},
	} {
		for _, pace := range []string{"", "--unpaced"} {
			newRun(t, pace+" --null-modem a,b", bothRaw+"stty "+c.a+" <&3; stty "+c.b+" <&4; printf '"+c.sent+"' >&3; stty -echo <&3; stty min 0 <&4; od -An -tx1 <&4").
				prints(c.want + "\n")
		}
	}
}

// Only lower bounds: a busy machine may make anything slower.
func TestBytesTakeTheirTime(t *testing.T) {
	t.Parallel()
	for settings, least := range map[string]time.Duration{"1200": 500 * time.Millisecond, "1200 8e2": 600 * time.Millisecond} {
		r := newRun(t, "--port a=loop", "exec 3<>a; stty raw -echo "+settings+" <&3; echo ready; read x; printf %060d 0 >&3; head -c60 <&3")
		term, _ := r.start()
		start := time.Now()
		term.Type("\r")
		term.Expect("0{60}")
		if took := time.Since(start); took < least {
			t.Errorf("%s took %v", settings, took)
		}
	}
	// At 50 baud this would take a week.
	newRun(t, "--unpaced --port a=loop", "exec 3<>a; stty raw -echo 50 <&3; seq 500000 >sent; cat sent >&3 & head -n 500000 <&3 | cmp - sent").prints("")
}

func TestChangesKeepTheirPlaceAmongTheData(t *testing.T) {
	t.Parallel()
	text := strings.Repeat("0", 100)
	// The first byte at the new speed is garbage, and none before it.
	newRun(t, "--null-modem a,b", bothRaw+"printf %0100d 0 >&3; stty -drain 4800 <&3; stty speed <&3; printf '\\377' >&3; head -c101 <&4").
		prints("4800\n" + text + "\xfe")
	for _, pace := range []string{"", "--unpaced"} {
		newRun(t, pace+" --null-modem a,b", bothRaw+"stty -clocal <&4; cat <&4 2>/dev/null & sleep .1; printf %0100d 0 >&3; stty -drain -dtr <&3; wait").prints(text)
	}
}

func TestAWriterIsHeldBack(t *testing.T) {
	t.Parallel()
	r := newRun(t, "--port a=loop", `exec 3<>a; stty raw -echo 300 <&3; n=0
		while dd if=/dev/zero of=a bs=500 count=1 oflag=nonblock 2>/dev/null; do n=$((n+1)); stty -g <&3 >/dev/null; done
		test $n -ge 8 -a $n -le 10 || echo $n`)
	r.prints("")
}

func reads(t *testing.T, port *hw.Port, want string) {
	t.Helper()
	rig.Check(t, port.SetReadDeadline(time.Now().Add(rig.Patience)))
	got := make([]byte, len(want))
	_, err := io.ReadFull(port, got)
	if string(got) != want {
		t.Fatalf("read %q, %v; want %q", got, err, want)
	}
}

func everyByte() string {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	return string(all)
}

func TestAnOutsiderGetsCleanBytes(t *testing.T) {
	t.Parallel()
	for _, dialect := range []string{"linux", "bsd", "minix", "v7"} {
		r := newRun(t, "-q --null-modem a,b --dialect "+dialect, "exec 3<>b; stty raw -echo -iexten <&3; echo ready; head -c256 <&3 >got; cat got >&3")
		_, process := r.start()
		port := r.openFromOutside("a")
		s, err := termios.Get(port)
		rig.Check(t, err)
		if !s.Flags.Has(termios.OPOST|termios.HUPCL|termios.CLOCAL) || s.OutputSpeed != 9600 {
			t.Errorf("%s: the outsider sees %+v", dialect, s)
		}
		s.MakeRaw()
		rig.Check(t, termios.Set(port, termios.Now, s))
		_, err = io.WriteString(port, everyByte())
		rig.Check(t, err)
		reads(t, port, everyByte()) // which goes on after the command has ended
		if status := process.Wait(); status != 0 {
			t.Errorf("%s: status %d", dialect, status)
		}
	}
}

func TestAnOutsidersFramingIsTakenToAgree(t *testing.T) {
	t.Parallel()
	const text = "Modbus, and other text"
	for _, framing := range []string{"8e1", "7o1"} {
		// The outsider changes nothing that its pty can show.
		r := newRun(t, "--null-modem a,b", fmt.Sprintf("stty -F a raw -echo; exec 3<>b; stty raw -echo inpck %s <&3; echo ready; head -c%d <&3 >got; cat got >&3", framing, len(text)))
		_, process := r.start()
		port := r.openFromOutside("a")
		s, err := termios.GetLinux(port)
		rig.Check(t, err)
		s.Cflag |= unix.PARENB
		rig.Check(t, termios.SetLinux(port, termios.Now, &s))
		_, err = io.WriteString(port, text)
		rig.Check(t, err)
		reads(t, port, text)
		process.Wait()
	}
}

func TestAPortInFrontOfADevice(t *testing.T) {
	t.Parallel()
	device := rig.NewTerminal(t)
	rig.Check(t, device.Slave.Chmod(0o666))
	before := device.Settings()
	r := newRun(t, "--dialect v7 -o --port a="+device.Slave.Name(),
		"exec 3<>a; stty 2400 <&3; if stty cs7 parenb <&3; then exit 1; fi; echo ready; head -n1 <&3; stty raw -echo <&3; echo raw; head -c256 <&3 >&3")
	term, process := r.start()
	if speed := device.Settings().OutputSpeed; speed != 2400 {
		t.Errorf("the device is at %d", speed)
	}
	device.Type("helo#lo\r")
	device.Shows("helo#lo\r\n")
	term.Expect(`hello\s+raw`)
	device.Type(everyByte())
	device.Shows(everyByte())
	if status := process.Wait(); status != 0 || device.Settings() != before {
		t.Errorf("status %d, and the device has changed: %v", status, termios.Diff(before, device.Settings()))
	}

	r = newRun(t, "--port a="+device.Slave.Name(), "exec 3<>a; stty -dtr <&3; echo ready; stty --modem <&3; cat <&3 || :")
	term, process = r.start()
	term.Expect("-dtr rts cts dsr dcd -ri")
	rig.Check(t, device.Master.Close())
	term.Expect("a was hung up: the device has gone")
	process.Wait()
}

func TestASlowReaderLosesNothingToADialectsQueue(t *testing.T) {
	t.Parallel()
	for options, flow := range map[string]string{"--dialect bsd --unpaced": "-ixoff", "--dialect v7": "ixon ixoff", "--dialect minix": "crtscts"} {
		newRun(t, "-o --null-modem a,b "+options, bothRaw+"stty 1000000 "+flow+" <&3; stty 1000000 "+flow+" <&4; "+
			"seq 1000 >sent; cat sent >&3 & sleep .5; head -n 1000 <&4 | cmp - sent").prints("")
	}
}
