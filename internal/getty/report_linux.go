package getty

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"github.com/ttykit/ttykit/internal/text/visible"
)

// A priority is syslog's facility and level.
type priority int

const (
	severe  priority = 4<<3 | 3 // LOG_AUTH, LOG_ERR
	warning priority = 4<<3 | 4 // LOG_AUTH, LOG_WARNING
)

// report writes the reason why getty ends to both the system log and stderr.
func report(message string) {
	logToSystem(severe, message)
	printMessage(message)
}

// warn is report for trouble that getty goes on after.
func warn(message string) {
	logToSystem(warning, message)
	printMessage(message)
}

func printMessage(message string) { fmt.Fprintln(os.Stderr, "getty:", visible.Lines(message)) }

// logToSystem sends a message to syslog, as one line of plain text. It never waits for a
// logger that is stuck.
func logToSystem(level priority, message string) {
	for _, kind := range []int{unix.SOCK_DGRAM, unix.SOCK_STREAM} {
		fd, err := unix.Socket(unix.AF_UNIX, kind|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
		if err != nil {
			return
		}
		err = unix.Connect(fd, &unix.SockaddrUnix{Name: "/dev/log"})
		if err == nil {
			_, _ = unix.Write(fd, fmt.Appendf(nil, "<%d>getty[%d]: %s\n", level, os.Getpid(), visible.Line(message)))
		}
		_ = unix.Close(fd)
		if err == nil {
			return
		}
	}
}
