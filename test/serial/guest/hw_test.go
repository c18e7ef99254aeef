//go:build linux && serial

package guest_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/pkg/hw"
	"github.com/ttykit/ttykit/pkg/termios"
	"github.com/ttykit/ttykit/test/rig"
)

func reads(t *testing.T, port *hw.Port, want string) {
	t.Helper()
	rig.Check(t, port.SetReadDeadline(time.Now().Add(rig.Patience)))
	got := make([]byte, len(want))
	_, err := io.ReadFull(port, got)
	if string(got) != want {
		t.Fatalf("read %q, %v; want %q", got, err, want)
	}
}

func TestFramingAndSpeed(t *testing.T) {
	port := open(t, near, hw.Mode{Baud: 14400, DataBits: 7, Parity: hw.OddParity, StopBits: 2})
	before, _ := termios.Get(port)
	if before.OutputSpeed != 14400 || before.DataBits != 7 || !before.Flags.Has(termios.PARENB|termios.PARODD|termios.CSTOPB) {
		t.Errorf("%+v", before)
	}
	err := port.Configure(hw.Mode{Baud: 3000000})
	if after, _ := termios.Get(port); !errors.Is(err, errors.ErrUnsupported) || after != before {
		t.Errorf("%v, and changed %v", err, termios.Diff(before, after))
	}
	err = port.Configure(hw.Mode{Baud: 74880})
	if after, _ := termios.Get(port); !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "57600") || after != before {
		t.Errorf("%v, and changed %v", err, termios.Diff(before, after))
	}
	if err := port.SetRS485(hw.RS485{Enabled: true}); !errors.Is(err, errors.ErrUnsupported) {
		t.Error(err)
	}
	rig.Check(t, port.Configure(hw.Mode{Baud: 9600}))
}

func TestCarrierLossAndUnplug(t *testing.T) {
	b, a := open(t, far, hw.Mode{}), open(t, near, hw.Mode{NeedCarrier: true})
	rig.Check(t, a.WaitCarrier(t.Context()))
	rig.Check(t, b.Lower(hw.DTR))
	unplug := plugIn(t)
	adapter := open(t, usb, hw.Mode{Baud: 250000})
	ports, err := hw.List()
	rig.Check(t, err)
	if last := ports[len(ports)-1]; len(ports) != 5 || last.Driver != "ftdi_sio" || last.USB.VendorID != 0x403 || last.USB.Serial != "A1" {
		t.Errorf("%+v", ports)
	}
	unplug()
	for _, port := range []*hw.Port{a, adapter} {
		_, readErr := port.Read(make([]byte, 1))
		_, writeErr := port.Write([]byte("x"))
		if !errors.Is(readErr, hw.ErrHangup) || !errors.Is(writeErr, hw.ErrHangup) {
			t.Error(readErr, writeErr)
		}
	}
}

func TestConsoleAndSimulatedInput(t *testing.T) {
	a, b := open(t, near, hw.Mode{}), open(t, far, hw.Mode{})
	rig.Check(t, a.SimulateInput([]byte("in")))
	reads(t, a, "in")
	rig.Check(t, a.RedirectConsole(true))
	rig.Check(t, errors.Join(os.WriteFile("/dev/console", []byte("moved"), 0), a.RedirectConsole(false)))
	reads(t, b, "moved")

	const nullDiscipline = 27
	rig.Check(t, a.SetDiscipline(nullDiscipline))
	if got, err := a.Discipline(); got != nullDiscipline || a.SetDiscipline(0) != nil {
		t.Error(got, err)
	}
	rig.Check(t, a.Revoke())
	if !errors.Is(a.Raise(hw.DTR), hw.ErrHangup) {
		t.Error("the port was not revoked")
	}
}

func TestControllingTerminal(t *testing.T) {
	if leader, _ := unix.Getsid(0); leader != os.Getpid() {
		if got := rig.Collect(t, exec.Command(os.Args[0], "-test.run", t.Name())); got.Status != 0 {
			t.Error(got)
		}
		return
	}
	signal.Ignore(unix.SIGHUP)
	port := open(t, near, hw.Mode{})
	rig.Check(t, errors.Join(port.TakeControl(false), port.SetForeground(os.Getpid())))
	if group, err := port.Foreground(); group != os.Getpid() {
		t.Error(group, err)
	}
	rig.Check(t, port.LeaveControl())
	if _, err := port.Foreground(); err == nil || errors.Is(err, errors.ErrUnsupported) {
		t.Error(err)
	}
}
