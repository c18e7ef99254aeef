package ioctls

import (
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/proc"
	"github.com/ttykit/ttykit/internal/sysfd"
)

// The kernel would judge these requests by who makes them. We may have more
// rights than the caller, so its rights are checked here.

func deviceNumber(d Device) (number uint64) {
	_ = sysfd.Do(d.Kernel(), "identify", func(fd int) error {
		n, err := unix.IoctlGetUint32(fd, unix.TIOCGDEV)
		number = uint64(n)
		return err
	})
	return number
}

// controlling returns the caller, and whether d is its controlling terminal.
func controlling(d Device, arg Argument) (proc.Process, bool) {
	caller, err := proc.Read(arg.Thread)
	return caller, err == nil && caller.Terminal != 0 && caller.Terminal == deviceNumber(d) && arg.Waiting()
}

func privileged(arg Argument) bool { return proc.IsAdministrator(arg.Thread) && arg.Waiting() }

func simulateInput(d Device, arg Argument) error {
	if !privileged(arg) {
		if _, ok := controlling(d, arg); !ok {
			return unix.EPERM
		}
		if allowed, _ := os.ReadFile("/proc/sys/dev/tty/legacy_tiocsti"); string(allowed) == "0\n" {
			return unix.EIO
		}
	}
	return d.SimulateInput(arg.Data)
}

func getForeground(d Device, arg Argument) ([]byte, error) {
	caller, ok := controlling(d, arg)
	if !ok {
		return nil, unix.ENOTTY
	}
	return intResult(caller.Foreground, nil)
}

func setForeground(d Device, arg Argument) error {
	if _, ok := controlling(d, arg); !ok {
		return unix.ENOTTY
	}
	return d.SetForeground(arg.Call, arg.int())
}

func redirectConsole(d Device, arg Argument) error {
	if !privileged(arg) {
		return unix.EPERM
	}
	return d.Kernel().RedirectConsole(arg.int() != 0)
}
